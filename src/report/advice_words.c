#include "report/advice_words.h"

#include "export/export.h"

const char *advice_label(const Advice *advice, const Candidate *chain, char label[NAME_SIZE]) {
    Setup setup = candidate_setup(chain);
    setup_label(&setup, advice->run->sweeps, label);
    return label;
}

char *advice_command(const Advice *advice, const Candidate *chain) {
    return export_command(&chain->variant, advice->form, &(Error){0});
}

const char *advice_judged_by(const Advice *advice) {
    static const char *const sentences[] = {
        [SIGNAL_CLEAN] = "Judged by PSNR against the capture's own signal, which is not noisy.",
        [SIGNAL_NOISY] = "Judged by blind PSNR, since the signal is noisy and has no --reference.",
        [SIGNAL_REFERENCED] = "Judged by PSNR against the --reference.",
        [SIGNAL_COMPUTED] = "Judged by PSNR against converged SSAO at full resolution."};
    return sentences[advice->signal];
}

static bool mixes_languages(const Variant *variant) {
    unsigned languages = 0;
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        const Strategy *strategy = variant_strategy(variant, stage);
        languages |= strategy && strategy->loaded ? 1U << strategy->language : 0;
    }
    return languages & (languages - 1);
}

const char *advice_caveat(const Candidate *chain) {
    if (mixes_languages(&chain->variant))
        return "That works only once your shaders are all in GLSL, or all in HLSL.";
    return variant_traits(&chain->variant) & NEEDS_SSAO
               ? "That leaves out the blur, which needs an edge channel from your own SSAO."
               : NULL;
}
