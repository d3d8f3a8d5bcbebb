#include "commands.h"

#include "recording.h"

static SourceParams sources_of(const Arguments *arguments) {
    SourceParams sources = arguments->sources;
    sources.captures = arguments->operands;
    for (int i = 0; i < arguments->references.count; i++)
        sources.extras[EXTRA_REFERENCES + i] = arguments->references.items[i];
    sources.takes_sequences = commands[arguments->command].most_operands > 1;
    return sources;
}

static SourceParams with_engine(const Arguments *arguments) {
    const FinishedImages *finished = &arguments->settings.plan.finished;
    SourceParams sources = sources_of(arguments);
    sources.extras[EXTRA_LOW_FOLDER] = arguments->low.folder;
    sources.extras[EXTRA_LOW_AO] = arguments->low.ao;
    sources.extras[EXTRA_LOW_SIGNAL] = arguments->low.signal;
    for (int i = 0; i < finished->count; i++)
        sources.extras[EXTRA_FINISHED + i] = finished->paths[i];
    return sources;
}

static StageParams stage_of(const Arguments *arguments) {
    return (StageParams){.sources = sources_of(arguments),
                         .read = arguments->settings.read,
                         .plan = arguments->settings.plan,
                         .low = arguments->low,
                         .gpu = arguments->gpu,
                         .output = arguments->outputs.output,
                         .storage = arguments->settings.storage};
}

static bool run_export(const Arguments *arguments, Job *job) {
    ExportParams params = {.variant = plan_first_variant(&arguments->settings.plan),
                           .form = arguments->form,
                           .as_template = arguments->as_template,
                           .guesses_normals = !option_was_given(arguments, "--normal-encoding"),
                           .output = arguments->outputs.output};
    params.form.depth_kind = arguments->settings.read.depth_kind;
    return job_export(job, &params);
}

bool command_run(const Arguments *arguments, Job *job) {
    StageParams stage = stage_of(arguments);
    job->choices = recording_of(arguments);
    switch (arguments->command) {
    case COMMAND_RUN:
        return job_run(job, &(RunParams){.sources = with_engine(arguments),
                                         .low = arguments->low,
                                         .settings = arguments->settings,
                                         .gpu = arguments->gpu,
                                         .outputs = arguments->outputs,
                                         .shard = arguments->shard,
                                         .resume = arguments->resume});
    case COMMAND_RECOMMEND:
        return job_recommend(
            job,
            &(RecommendParams){.sources = sources_of(arguments),
                               .settings = arguments->settings,
                               .gpu = arguments->gpu,
                               .outputs = arguments->outputs,
                               .most_fetches = arguments->most_fetches,
                               .thorough = arguments->thorough,
                               .has_blurs = option_was_given(arguments, "--blur"),
                               .has_blur_radius = option_was_given(arguments, "--blur-radius")});
    case COMMAND_DOWNSAMPLE: return job_downsample(job, &stage);
    case COMMAND_UPSAMPLE: return job_upsample(job, &stage);
    case COMMAND_SSAO: return job_ssao(job, &stage);
    case COMMAND_COMPARE:
        return job_compare(job, &(CompareParams){.paths = arguments->operands,
                                                 .channels = arguments->compare_channels,
                                                 .flips_tests = arguments->flipped_tests,
                                                 .settings = arguments->settings,
                                                 .gpu = arguments->gpu,
                                                 .outputs = arguments->outputs});
    case COMMAND_INSPECT:
        return job_inspect(job, &(InspectParams){.sources = sources_of(arguments),
                                                 .read = arguments->settings.read,
                                                 .sheet = arguments->outputs.output});
    case COMMAND_MERGE:
        return job_merge(job, &(MergeParams){arguments->operands, arguments->outputs});
    case COMMAND_EXPORT: return run_export(arguments, job);
    case COMMAND_DEVICES: return job_devices(job);
    default: return job_strategies(job);
    }
}
