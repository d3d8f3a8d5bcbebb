#include "pipeline/chain.h"

#include "pipeline/passes.h"

void chain_prepare(Scene *scene, const Variant *variant) {
    for (int i = 0; i < STAGES; i++) {
        const Strategy *strategy = variant_strategy(variant, stages_in_order[i]);
        if (strategy && strategy != NO_BLUR)
            passes_prepare(scene, strategy, variant);
    }
}
