// The rows of `inspect`.
#include "report/text/sheets.h"

// `index` is NOWHERE for a file that could not be read.
static void add_channel_cells(Sheet *sheet, const InspectedFile *file, int index) {
    static const InspectedChannel nothing = {.least = NAN, .most = NAN};
    const ImageChannel *described = index == NOWHERE ? NULL : &file->info.channels[index];
    const InspectedChannel *found = described ? &file->channels[index] : &nothing;
    if (sheet->csv) {
        sheet_text(sheet, (Column){.heading = "file"}, file->path);
        sheet_number(sheet, (Column){.heading = "width"},
                     described ? (double)file->info.display.width : NAN);
        sheet_number(sheet, (Column){.heading = "height"},
                     described ? (double)file->info.display.height : NAN);
    }
    sheet_text(sheet, (Column){.heading = "part"},
               described ? file->info.parts[described->part].name : NULL);
    sheet_text(sheet, (Column){.heading = "view"}, described ? described->view : NULL);
    sheet_text(sheet, (Column){.heading = "channel"}, described ? described->name : NULL);
    sheet_text(sheet, (Column){.heading = "type"},
               described ? sample_type_name(described->type) : NULL);
    sheet_number(sheet, (Column){.heading = "min"}, found->least);
    sheet_number(sheet, (Column){.heading = "max"}, found->most);
    sheet_number(sheet, (Column){.heading = "nan"}, found->measured ? (double)found->nans : NAN);
    sheet_number(sheet, (Column){.heading = sheet->csv ? "infinite" : "inf"},
                 found->measured ? (double)found->infinities : NAN);
    sheet_text(sheet, (Column){.heading = "read_as"}, found->use);
}

static void add_channels(Sheet *sheet, const InspectedPath *path) {
    for (int i = 0; i < path->file_count; i++) {
        const InspectedFile *file = &path->files[i];
        char title[PATH_SIZE];
        text_format(title, sizeof title, "%s (%dx%d)", file->path, file->info.display.width,
                    file->info.display.height);
        for (int c = 0; c < (file->error ? sheet->csv : file->info.channel_count); c++) {
            sheet_add_row(sheet, c ? NULL : title);
            add_channel_cells(sheet, file, file->error ? NOWHERE : c);
        }
    }
}

static void add_inputs(Sheet *sheet, const InspectedPath *path) {
    for (int i = 0; i < path->inputs.count; i++) {
        const FrameInput *input = &path->inputs.items[i];
        char channels[MESSAGE_SIZE] = "";
        for (int c = 0; c < input->channels.count; c++)
            text_append(channels, sizeof channels, "%s%s", c ? "," : "", input->channels.items[c]);
        sheet_add_row(sheet, NULL);
        sheet_text(sheet, (Column){.heading = "role"}, input->key);
        sheet_text(sheet, (Column){.heading = "file"}, input->file);
        sheet_text(sheet, (Column){.heading = "part"}, input->part);
        sheet_text(sheet, (Column){.heading = "channels"}, channels);
        sheet_text(sheet, (Column){.heading = "kind"}, input->kind);
        sheet_text(sheet, (Column){.heading = "encoding"}, input->encoding);
        sheet_number(sheet, (Column){.heading = "sky_depth"},
                     input->kind[0] ? input->sky_depth : NAN);
        sheet_fixed(sheet, (Column){.heading = "noise"}, input->has_noise ? input->noise : NAN, 4);
    }
}

static void add_evidence(Sheet *sheet, const InspectedPath *path) {
    for (int i = 0; i < path->evidence_count; i++) {
        const Evidence *evidence = &path->evidence[i];
        const Alignment *found = &evidence->alignment;
        bool compared = evidence_is_compared(evidence);
        char shift[NAME_SIZE];
        text_format(shift, sizeof shift, "%d,%d", found->shift_x, found->shift_y);
        sheet_add_row(sheet, NULL);
        sheet_text(sheet, (Column){.heading = "buffer"}, roles[evidence->role].name);
        sheet_text(sheet, (Column){.heading = "verdict"}, evidence_verdict(evidence));
        sheet_number(sheet, (Column){.heading = "edges"}, found->steps);
        sheet_fixed(sheet, (Column){.heading = "upright"}, compared ? found->upright : NAN, 2);
        sheet_fixed(sheet, (Column){.heading = "flipped"}, compared ? found->flipped : NAN, 2);
        sheet_fixed(sheet, (Column){.heading = "random"}, compared ? found->elsewhere : NAN, 2);
        sheet_fixed(sheet, (Column){.heading = "contrast", .spare = 1},
                    compared ? found->contrast : NAN, 2);
        sheet_fixed(sheet, (Column){.heading = "if flipped", .spare = 2},
                    compared ? found->flipped_contrast : NAN, 2);
        sheet_fixed(sheet, (Column){.heading = "shifted"}, compared ? found->shifted : NAN, 2);
        sheet_text(sheet, (Column){.heading = "by"}, compared ? shift : NULL);
        sheet_fixed(sheet, (Column){.heading = "soft"},
                    found->verdict != ALIGNMENT_UNKNOWN ? found->softness : NAN, 2);
    }
}

static void add_verdict(Sheet *sheet, const InspectedPath *path) {
    sheet_add_row(sheet, NULL);
    sheet_text(sheet, (Column){.heading = "path"}, path->path);
    sheet_flag(sheet, (Column){.heading = "runnable"}, !path->problems.count);
}

static void add_problems(Sheet *sheet, const InspectedPath *path) {
    for (int i = 0; i < path->problems.count; i++) {
        sheet_add_row(sheet, NULL);
        sheet_text(sheet, (Column){.heading = "problem"}, path->problems.items[i]);
    }
}

void sheet_of_inspection(Sheet *sheet, const Inspection *inspection, int part) {
    static void (*const parts[INSPECTION_PARTS])(Sheet *, const InspectedPath *) = {
        add_channels, add_inputs, add_evidence, add_verdict, add_problems};
    static const InspectedFile no_file;
    if (sheet->csv) {
        sheet_name_columns(sheet);
        add_channel_cells(sheet, &no_file, NOWHERE);
    }
    for (int i = 0; i < inspection->count; i++)
        parts[part](sheet, &inspection->paths[i]);
}
