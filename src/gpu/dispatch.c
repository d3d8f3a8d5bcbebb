// Queues kernels, in bands of rows so that no submit runs long enough to trip a watchdog.
#include <string.h>

#include "gpu/internal.h"

// Fetches a submit: a fraction of a second on the slowest of devices.
static const int64_t submit_budget = 1 << 30;

static GpuBuffer *buffer_at(const Gpu *gpu, const Dispatch *dispatch, int binding) {
    GpuBuffer *buffer = binding < OUTPUT_BINDING(0)
                            ? dispatch->inputs[binding % INPUT_SLOTS]
                            : dispatch->outputs[binding - OUTPUT_BINDING(0)];
    return buffer ? buffer : gpu->placeholders[binding >= OUTPUT_BINDING(0)];
}

static bool bind_buffers(Gpu *gpu, const Pipeline *pipeline, const Dispatch *dispatch) {
    VkDescriptorSetAllocateInfo allocate = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                            .descriptorPool = gpu->descriptor_pool,
                                            .descriptorSetCount = 1,
                                            .pSetLayouts = &pipeline->set_layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    if (!VK_OK(&gpu->error, vkAllocateDescriptorSets, gpu->device, &allocate, &set))
        return false;
    for (int binding = 0; binding < BINDINGS; binding++) {
        if (!pipeline->uses[binding])
            continue;
        const GpuBuffer *buffer = buffer_at(gpu, dispatch, binding);
        const View *view = &buffer->views[binding / INPUT_SLOTS % VIEWS];
        // Vulkan reads the one of these three that suits the type.
        VkDescriptorImageInfo image = {.imageView = view->folded,
                                       .imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
        VkDescriptorBufferInfo range = {buffer->handle, 0, buffer->capacity};
        VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                      .dstSet = set,
                                      .dstBinding = (uint32_t)binding,
                                      .descriptorCount = 1,
                                      .descriptorType = pipelines_descriptor_type(gpu, binding),
                                      .pImageInfo = &image,
                                      .pBufferInfo = &range,
                                      .pTexelBufferView = &view->texels};
        vkUpdateDescriptorSets(gpu->device, 1, &write, 0, NULL);
    }
    vkCmdBindDescriptorSets(gpu->commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline->layout, 0, 1,
                            &set, 0, NULL);
    return true;
}

static KernelTime *time_of(Gpu *gpu, const char *kernel) {
    int i = 0;
    while (i < gpu->time_count && strcmp(gpu->times[i].kernel, kernel) != 0)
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
    int64_t fetches = (int64_t)dispatch->fetches * dispatch->columns * rows;
    if (time || gpu->queued_dispatches == MAX_QUEUED_DISPATCHES ||
        gpu->queued_fetches + fetches > submit_budget)
        commands_flush(gpu);
    if (!commands_next(gpu) || !bind_buffers(gpu, pipeline, dispatch))
        return;
    gpu->suspect = dispatch->suspect ? dispatch->suspect : gpu->suspect;
    gpu->queued_dispatches++;
    gpu->queued_fetches += fetches;

    struct {
        int32_t first_row;
        char params[PUSH_BYTES - sizeof(int32_t)];
    } push = {.first_row = first_row};
    memcpy(push.params, dispatch->params, dispatch->params_size);
    VkCommandBuffer commands = gpu->commands;
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline->handle);
    vkCmdPushConstants(commands, pipeline->layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof push,
                       &push);
    if (time) {
        vkCmdResetQueryPool(commands, gpu->timestamps, 0, 2);
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, gpu->timestamps, 0);
    }
    vkCmdDispatch(commands, (uint32_t)divide_up(dispatch->columns, GROUP_WIDTH), (uint32_t)rows, 1);
    if (time) {
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, gpu->timestamps, 1);
        collect_time(gpu, time);
    }
}

static void queue_bands(Gpu *gpu, const Pipeline *pipeline, const Dispatch *dispatch,
                        KernelTime *time) {
    int64_t row_fetches = (int64_t)max_int(dispatch->fetches, 1) * dispatch->columns;
    int band = max_int((int)(submit_budget / row_fetches), 1);
    for (int row = 0; row < dispatch->rows; row += band)
        queue_band(gpu, pipeline, dispatch, row, min_int(band, dispatch->rows - row), time);
}

void gpu_dispatch(Gpu *gpu, const Dispatch *dispatch) {
    Pipeline *pipeline = gpu_failed(gpu) ? NULL : pipelines_get(gpu, dispatch);
    if (!pipeline)
        return;
    for (int binding = 0; binding < OUTPUT_BINDING(0); binding++)
        if (pipeline->uses[binding])
            views_prepare(gpu, buffer_at(gpu, dispatch, binding), binding / INPUT_SLOTS);
    KernelTime *time = gpu->params.timings ? time_of(gpu, dispatch->label ? dispatch->label
                                                                          : pipeline->kernel->name)
                                           : NULL;
    // A driver may compile at the first dispatch, and pages are mapped at their first touch.
    if (time && !pipeline->warm && dispatch->in_place)
        queue_band(gpu, pipeline, dispatch, dispatch->rows, 1, NULL); // a row that is not there
    else if (time && !pipeline->warm)
        queue_bands(gpu, pipeline, dispatch, NULL);
    pipeline->warm = true;
    queue_bands(gpu, pipeline, dispatch, time);
    if (time)
        time->dispatches++;
    for (int slot = 0; slot < OUTPUT_SLOTS; slot++)
        if (dispatch->outputs[slot])
            views_outdate(dispatch->outputs[slot]);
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
