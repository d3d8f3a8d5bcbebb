#include "pipeline/scratch.h"

void host_scratch_free(HostScratch *scratch) {
    plane_free(&scratch->moments);
    plane_free(&scratch->regions);
    plane_free(&scratch->flip_map);
    planes_free(scratch->means, MAX_RUNNING_MEANS);
    planes_free(scratch->phase_sums, MAX_RUNNING_MEANS);
    planes_free(scratch->results, MAX_CHANNELS);
    plane_free(&scratch->reshade_counts);
    plane_free(&scratch->tally);
    planes_free(scratch->picks, COUNT_OF(scratch->picks));
}
