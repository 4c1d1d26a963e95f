#include "reliability/estimator.h"

static sfem_status estimate(const sfi_job *job, int64_t which) {
    (void)which;
    return SFI_REFUSE(job->context, "the method directional is not in this version");
}

const sfi_estimator sfi_directional = {.name = "directional", .estimate_one = estimate};
