#include "reliability/estimator.h"

static sfem_status estimate(const sfi_job *job, int64_t which) {
    (void)which;
    return SFI_REFUSE(job->context, "the method subset is not in this version");
}

const sfi_estimator sfi_subset = {.name = "subset", .estimate_one = estimate};
