#include "pipeline/scoring/cost.h"

#include "pipeline/blur.h"
#include "pipeline/downsample.h"
#include "pipeline/scene_parts.h"
#include "pipeline/upsample.h"

bool cost_measure(Scene *scene, const Variant *variant, Scores *scores, Error *error) {
    Variant plain = *variant;
    plain.reshade = false;
    scene->counter.on = true;
    scene->counter.fetches = 0;
    scene->cache.pixel_pass = (Variant){0};
    if (variants_share_low(&scene->cache.counted, variant)) {
        scene->counter.fetches = scene->cache.counted_fetches;
    } else {
        if (!variant->from_engine)
            downsample_pick_again(scene, variant);
        blur_again(scene, variant);
    }
    scene->cache.counted = *variant;
    scene->cache.counted_fetches = scene->counter.fetches;
    upsample(scene, &plain, 0);
    scene->counter.on = false;
    double pixels = (double)scene->full.width * scene->full.height;
    double texels = (double)scene->layers * scene->low.width * scene->low.height;
    scores_set(scores, SCORE_FETCHES, (double)scene->counter.fetches / pixels);
    scores_set(scores, SCORE_SHADED, texels / pixels);
    return scene_finish(scene, error);
}
