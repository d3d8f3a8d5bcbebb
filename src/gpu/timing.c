// Device times, summed by the name of the kernel.
#include <string.h>

#include "gpu/internal.h"

KernelTime *timing_of(Gpu *gpu, const char *kernel) {
    int i = 0;
    if (!gpu->params.timings)
        return NULL;
    while (i < gpu->time_count && strcmp(gpu->times[i].kernel, kernel) != 0)
        i++;
    if (i >= MAX_KERNELS - 1) {
        i = MAX_KERNELS - 1;
        kernel = "others";
    }
    if (i == gpu->time_count)
        gpu->times[gpu->time_count++] = (KernelTime){.kernel = kernel};
    return &gpu->times[i];
}

void timing_start(Gpu *gpu, const KernelTime *time) {
    if (!time)
        return;
    vkCmdResetQueryPool(gpu->commands, gpu->timestamps, 0, 2);
    vkCmdWriteTimestamp(gpu->commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, gpu->timestamps, 0);
}

void timing_finish(Gpu *gpu, KernelTime *time) {
    uint64_t ticks[2];
    if (!time)
        return;
    vkCmdWriteTimestamp(gpu->commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, gpu->timestamps, 1);
    if (!commands_flush(gpu) ||
        !VK_OK(&gpu->error, vkGetQueryPoolResults, gpu->device, gpu->timestamps, 0, 2, sizeof ticks,
               ticks, sizeof ticks[0], VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT))
        return;
    uint64_t elapsed = (ticks[1] - ticks[0]) & (UINT64_MAX >> (64 - gpu->timestamp_bits));
    double milliseconds = (double)elapsed * gpu->limits.timestampPeriod * 1e-6;
    time->milliseconds += milliseconds;
    gpu->milliseconds += milliseconds;
}

double gpu_milliseconds(const Gpu *gpu) {
    return gpu->milliseconds;
}

int gpu_take_kernel_times(Gpu *gpu, KernelTime times[MAX_KERNELS]) {
    int count = gpu->time_count;
    memcpy(times, gpu->times, sizeof gpu->times);
    gpu->time_count = 0;
    return count;
}
