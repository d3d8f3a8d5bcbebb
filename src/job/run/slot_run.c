#include "job/run/slot_run.h"

#include <stdlib.h>

#include "strategy/compile.h"

bool slot_run(Slot *slot, FrameRun run) {
    FrameFacts facts = {slot->capture.has_normals, slot->engine.low.scale};
    if (slot->engine.has_low && !strategies_compile(facts.engine_scale, &slot->error))
        return false;
    Variant *variants = plan_variants(&run.settings->plan, facts, &run.count);
    run.capture = &slot->capture;
    run.engine = &slot->engine;
    run.name = slot->source->name;
    run.variants = variants;
    bool ok = variants ? frame_run(&run, &slot->frame, &slot->error) : FAIL_MEMORY(&slot->error);
    free(variants);
    return ok;
}
