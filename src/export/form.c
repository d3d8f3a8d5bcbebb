#include "export/form.h"

const char *const origin_names[] = {"top", "bottom", NULL};
const char *const signal_format_names[] = {"r8", "half", "rgba8", NULL};
const char *const exported_stage_names[] = {"compute", "fragment", NULL};

// A shader cannot find out from the pixels, as `run` does, whether two channels are signed.
const char *const normal_layout_names[] = {"signed",
                                           "biased",
                                           "octahedral",
                                           "xy",
                                           "stereographic",
                                           "spheremap",
                                           "octahedral-signed",
                                           "xy-signed",
                                           "stereographic-signed",
                                           "spheremap-signed",
                                           "none",
                                           NULL};
static const NormalReading normal_layouts[] = {
    {NORMALS_SIGNED, .biased = false},        {NORMALS_BIASED, .biased = true},
    {NORMALS_OCTAHEDRAL, .biased = true},     {NORMALS_XY, .biased = true},
    {NORMALS_STEREOGRAPHIC, .biased = true},  {NORMALS_SPHEREMAP, .biased = true},
    {NORMALS_OCTAHEDRAL, .biased = false},    {NORMALS_XY, .biased = false},
    {NORMALS_STEREOGRAPHIC, .biased = false}, {NORMALS_SPHEREMAP, .biased = false},
    {NORMALS_NONE, .biased = false}};
_Static_assert(COUNT_OF(normal_layouts) + 1 == COUNT_OF(normal_layout_names), "a name for each");

NormalReading form_normals(const ExportForm *form) {
    return normal_layouts[form->normal_layout];
}

int form_normal_layout(NormalReading reading) {
    for (int i = 0; i < COUNT_OF(normal_layouts); i++)
        if (normal_layouts[i].encoding == reading.encoding &&
            normal_layouts[i].biased == reading.biased)
            return i;
    return 0;
}

bool form_is_plain(const ExportForm *form) {
    return form->language != LANGUAGE_ESSL && form->stage == SHADER_COMPUTE &&
           !form->normal_layout && form->origin == ORIGIN_TOP && form->channels == 1 &&
           !form->packed && !form->viewport;
}
