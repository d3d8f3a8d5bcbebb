#include "pipeline/scoring/cost.h"

#include "pipeline/blur.h"
#include "pipeline/downsample.h"
#include "pipeline/scene_parts.h"
#include "pipeline/upsample.h"

void cost_count_always(Scene *scene, bool on) {
    scene->counter = (FetchCounter){.on = on};
    scene->cache = (StageCache){0};
}

void cost_of_last_result(const Scene *scene, Scores *scores) {
    const FetchCounter *counter = &scene->counter;
    double pixels = (double)scene->full.width * scene->full.height;
    double texels = (double)scene->layers * scene->low.width * scene->low.height;
    scores_set(scores, SCORE_FETCHES,
               (double)(counter->down + counter->blur + counter->up) / pixels);
    scores_set(scores, SCORE_SHADED, texels / pixels);
}

bool cost_measure(Scene *scene, const Variant *variant, Scores *scores, Error *error) {
    Variant plain = *variant;
    plain.reshade = false;
    scene->counter.on = true;
    scene->cache.pixel_pass = (Variant){0};
    if (!variants_share_low(&scene->cache.counted, variant)) {
        scene->counter.down = 0;
        if (!variant->from_engine)
            downsample_pick_again(scene, variant);
        blur_again(scene, variant);
    }
    scene->cache.counted = *variant;
    upsample(scene, &plain, 0);
    scene->counter.on = false;
    cost_of_last_result(scene, scores);
    return scene_finish(scene, error);
}
