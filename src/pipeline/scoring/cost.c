#include "pipeline/scoring/cost.h"

#include "pipeline/downsample.h"
#include "pipeline/upsample.h"

bool cost_measure(Scene *scene, const Variant *variant, Scores *scores, Error *error) {
    Variant plain = *variant;
    plain.reshade = false;
    scene->counting = true;
    scene->fetches = 0;
    scene->held.pixel_pass = (Variant){0};
    if (variants_share_low(&scene->held.counted, variant))
        scene->fetches = scene->held.counted_fetches;
    else if (!variant->from_engine)
        downsample_pick_again(scene, variant);
    scene->held.counted = *variant;
    scene->held.counted_fetches = scene->fetches;
    upsample(scene, &plain, 0);
    scene->counting = false;
    double pixels = (double)scene->full.width * scene->full.height;
    double texels = (double)scene->layers * scene->low.width * scene->low.height;
    scores_set(scores, SCORE_FETCHES, (double)scene->fetches / pixels);
    scores_set(scores, SCORE_SHADED, texels / pixels);
    return scene_finish(scene, error);
}
