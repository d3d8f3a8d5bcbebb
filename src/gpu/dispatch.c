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
    timing_start(gpu, time);
    vkCmdDispatch(commands, (uint32_t)divide_up(dispatch->columns, GROUP_WIDTH), (uint32_t)rows, 1);
    timing_finish(gpu, time);
}

static void queue_bands(Gpu *gpu, const Pipeline *pipeline, const Dispatch *dispatch,
                        KernelTime *time) {
    int64_t row_fetches = (int64_t)max_int(dispatch->fetches, 1) * dispatch->columns;
    int band = max_int((int)(submit_budget / row_fetches), 1);
    for (int row = 0; row < dispatch->rows; row += band)
        queue_band(gpu, pipeline, dispatch, row, min_int(band, dispatch->rows - row), time);
}

// With the views that it reads; null after a failure.
static Pipeline *pipeline_ready_for(Gpu *gpu, const Dispatch *dispatch) {
    Pipeline *pipeline = gpu_failed(gpu) ? NULL : pipelines_get(gpu, dispatch);
    for (int binding = 0; pipeline && binding < OUTPUT_BINDING(0); binding++)
        if (pipeline->uses[binding])
            views_prepare(gpu, buffer_at(gpu, dispatch, binding), binding / INPUT_SLOTS);
    return pipeline;
}

void gpu_dispatch(Gpu *gpu, const Dispatch *dispatch) {
    Pipeline *pipeline = pipeline_ready_for(gpu, dispatch);
    if (!pipeline)
        return;
    KernelTime *time = timing_of(gpu, dispatch->label ? dispatch->label : pipeline->kernel->name);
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

bool gpu_compile_next(Gpu *gpu) {
    Pipeline *oldest = NULL;
    for (Pipeline *pipeline = gpu->pipelines; pipeline; pipeline = pipeline->next)
        oldest = pipeline->warm ? oldest : pipeline;
    bool acts_as_discrete = gpu->params.transfer == TRANSFER_STAGING;
    if (!oldest || !gpu->info.prefers_tiles || acts_as_discrete || gpu_failed(gpu))
        return false;
    Dispatch empty = {.kernel = oldest->kernel, .params = ""};
    memcpy(empty.constants, oldest->constants, sizeof empty.constants);
    if (pipeline_ready_for(gpu, &empty))
        queue_band(gpu, oldest, &empty, 0, 0, NULL);
    oldest->warm = true;
    return commands_flush(gpu);
}
