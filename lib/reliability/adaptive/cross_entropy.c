#include "reliability/estimator.h"

static sfem_status estimate(const sfi_job *job, int64_t which) {
    (void)which;
    return SFI_REFUSE(job->context, "the method cross_entropy is not in this version");
}

const sfi_estimator sfi_cross_entropy = {.name = "cross_entropy", .estimate_one = estimate};
