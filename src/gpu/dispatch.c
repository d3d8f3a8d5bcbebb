// Queues kernels, in bands of rows so that no submit runs long enough to trip a watchdog.
#include <string.h>

#include "gpu/internal.h"

// Fetches a submit: a fraction of a second on the slowest of devices.
static const int64_t submit_budget = 1 << 27;

static bool bind_buffers(Gpu *gpu, const Dispatch *dispatch) {
    VkDescriptorSetAllocateInfo allocate = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                            .descriptorPool = gpu->descriptor_pool,
                                            .descriptorSetCount = 1,
                                            .pSetLayouts = &gpu->set_layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    if (!VK_OK(&gpu->error, vkAllocateDescriptorSets, gpu->device, &allocate, &set))
        return false;
    VkBufferView views[MAX_INPUTS];
    VkDescriptorBufferInfo ranges[MAX_OUTPUTS];
    VkWriteDescriptorSet writes[MAX_INPUTS + MAX_OUTPUTS];
    for (int i = 0; i < COUNT_OF(writes); i++)
        writes[i] = (VkWriteDescriptorSet){.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                           .dstSet = set,
                                           .dstBinding = (uint32_t)i,
                                           .descriptorCount = 1};
    for (int i = 0; i < MAX_INPUTS; i++) {
        Binding input = dispatch->inputs[i];
        views[i] = buffer_view(gpu, input.buffer ? input.buffer : gpu->placeholder, input.view);
        writes[i].descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
        writes[i].pTexelBufferView = &views[i];
    }
    for (int i = 0; i < MAX_OUTPUTS; i++) {
        const GpuBuffer *output = dispatch->outputs[i] ? dispatch->outputs[i] : gpu->placeholder;
        ranges[i] = (VkDescriptorBufferInfo){output->handle, 0, output->capacity};
        writes[MAX_INPUTS + i].descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
        writes[MAX_INPUTS + i].pBufferInfo = &ranges[i];
    }
    if (gpu_failed(gpu))
        return false;
    vkUpdateDescriptorSets(gpu->device, COUNT_OF(writes), writes, 0, NULL);
    vkCmdBindDescriptorSets(gpu->commands, VK_PIPELINE_BIND_POINT_COMPUTE, gpu->pipeline_layout, 0,
                            1, &set, 0, NULL);
    return true;
}

static KernelTime *time_of(Gpu *gpu, const char *kernel) {
    int i = 0;
    while (i < gpu->time_count && gpu->times[i].kernel != kernel)
        i++;
    if (i == gpu->time_count)
        gpu->times[gpu->time_count++] = (KernelTime){.kernel = kernel};
    return &gpu->times[i];
}

static void collect_time(Gpu *gpu, KernelTime *time) {
    uint64_t ticks[2];
    if (!commands_flush(gpu) ||
        !VK_OK(&gpu->error, vkGetQueryPoolResults, gpu->device, gpu->timestamps, 0, 2, sizeof ticks,
               ticks, sizeof ticks[0], VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT))
        return;
    uint64_t elapsed = (ticks[1] - ticks[0]) & (UINT64_MAX >> (64 - gpu->timestamp_bits));
    double milliseconds = (double)elapsed * gpu->limits.timestampPeriod * 1e-6;
    time->milliseconds += milliseconds;
    gpu->milliseconds += milliseconds;
}

static void queue_band(Gpu *gpu, const Pipeline *pipeline, const Dispatch *dispatch, int first_row,
                       int rows, KernelTime *time) {
    int64_t cost = (int64_t)dispatch->cost * dispatch->columns * rows;
    if (time || gpu->queued_dispatches == MAX_QUEUED_DISPATCHES ||
        gpu->queued_cost + cost > submit_budget)
        commands_flush(gpu);
    if (!commands_next(gpu) || !bind_buffers(gpu, dispatch))
        return;
    gpu->queued_dispatches++;
    gpu->queued_cost += cost;

    struct {
        int32_t first_row;
        char params[MAX_PARAMS];
    } push = {.first_row = first_row};
    memcpy(push.params, dispatch->params, dispatch->params_size);
    VkCommandBuffer commands = gpu->commands;
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline->handle);
    vkCmdPushConstants(commands, gpu->pipeline_layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof push,
                       &push);
    if (time) {
        vkCmdResetQueryPool(commands, gpu->timestamps, 0, 2);
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, gpu->timestamps, 0);
    }
    vkCmdDispatch(commands, (uint32_t)divide_up(dispatch->columns, GROUP_WIDTH),
                  (uint32_t)divide_up(rows, GROUP_HEIGHT), 1);
    if (time) {
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, gpu->timestamps, 1);
        collect_time(gpu, time);
    }
}

static void queue_bands(Gpu *gpu, const Pipeline *pipeline, const Dispatch *dispatch,
                        KernelTime *time) {
    int64_t group_row_cost = (int64_t)max_int(dispatch->cost, 1) * dispatch->columns * GROUP_HEIGHT;
    int band = max_int((int)(submit_budget / group_row_cost), 1) * GROUP_HEIGHT;
    for (int row = 0; row < dispatch->rows; row += band)
        queue_band(gpu, pipeline, dispatch, row, min_int(band, dispatch->rows - row), time);
}

void gpu_dispatch(Gpu *gpu, const Dispatch *dispatch) {
    Pipeline *pipeline = gpu_failed(gpu) ? NULL : pipelines_get(gpu, dispatch);
    if (!pipeline)
        return;
    KernelTime *time = gpu->params.timings ? time_of(gpu, pipeline->spirv->name) : NULL;
    // A driver may compile at the first dispatch, and pages are mapped at their first touch.
    if (time && !pipeline->warm)
        queue_bands(gpu, pipeline, dispatch, NULL);
    pipeline->warm = true;
    queue_bands(gpu, pipeline, dispatch, time);
    if (time)
        time->dispatches++;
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
