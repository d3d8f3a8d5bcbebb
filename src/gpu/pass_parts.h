// A pass over textures, as the files that build and run it see it.
#pragma once

#include "gpu/internal.h"

struct GpuPass {
    PassParams params;
    VkSampler samplers[2]; // nearest and linear
    GpuBuffer *uniforms[MAX_RESOURCES];
    VkDescriptorSetLayout set_layout;
    VkDescriptorPool pool;
    VkDescriptorSet set;
    VkPipelineLayout layout;
    VkShaderModule modules[2];
    VkRenderPass render_pass; // null for a compute shader
    VkFramebuffer framebuffer;
    VkPipeline pipeline;
};

// Makes the pipeline, and for a fragment shader what it draws into.
bool pass_pipeline_create(Gpu *gpu, GpuPass *pass);
