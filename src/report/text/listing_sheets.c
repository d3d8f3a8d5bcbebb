// The rows of the commands that score nothing, but for `inspect`.
#include "report/text/sheets.h"

void sheet_of_stage(Sheet *sheet, const Stage *stage) {
    for (int i = 0; i < stage->files->count; i++) {
        sheet_add_row(sheet, NULL);
        sheet_text(sheet, (Column){.heading = "file"}, stage->files->items[i]);
        sheet_number(sheet, (Column){.heading = "width"},
                     stage->capture ? (double)stage->width : NAN);
        sheet_number(sheet, (Column){.heading = "height"},
                     stage->capture ? (double)stage->height : NAN);
    }
}

static void add_device_cells(Sheet *sheet, const DeviceInfo *device) {
    sheet_number(sheet, (Column){.heading = "index"}, device->index);
    sheet_text(sheet, (Column){.heading = "name"}, device->name);
    sheet_text(sheet, (Column){.heading = "type"}, device->type);
    sheet_text(sheet, (Column){.heading = "vulkan"}, device->api_version);
    sheet_number(sheet, (Column){.heading = "memory_mib"}, (double)(device->memory_bytes >> 20));
    sheet_flag(sheet, (Column){.heading = "default"}, device->is_default);
    sheet_text(sheet, (Column){.heading = "unusable"}, device->unusable);
}

void sheet_of_devices(Sheet *sheet, const DeviceInfo *devices, int count) {
    sheet_name_columns(sheet);
    add_device_cells(sheet, &(DeviceInfo){0});
    for (int i = 0; i < count; i++) {
        sheet_add_row(sheet, NULL);
        add_device_cells(sheet, &devices[i]);
    }
}

void sheet_of_strategies(Sheet *sheet) {
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        for (const Strategy *strategy = strategy_lists[stage]; strategy->name; strategy++) {
            sheet_add_row(sheet, NULL);
            sheet_text(sheet, (Column){.heading = "stage"}, stages[stage].name);
            sheet_text(sheet, (Column){.heading = "name"}, strategy->name);
            sheet_flag(sheet, (Column){.heading = "core"}, strategy->traits & STRATEGY_CORE);
            sheet_flag(sheet, (Column){.heading = "needs_normals"},
                       strategy->traits & NEEDS_NORMALS);
            sheet_text(sheet, (Column){.heading = "summary"}, strategy->summary);
        }
}
