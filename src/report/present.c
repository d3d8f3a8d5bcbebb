#include "report/present.h"

#include "base/memory.h"
#include "report/json/documents.h"
#include "report/json/reports.h"
#include "report/text/sheets.h"

// These two free what they print.
static char *print_json(Json *document, Error *error) {
    char *text = json_print(document, error);
    json_free(&document);
    return text;
}

static char *print_sheets(Presentation how, Sheet *sheets, int count, Error *error) {
    TextStream stream;
    bool open = stream_open(&stream);
    for (int i = 0; i < count; i++) {
        if (open && how.format == OUTPUT_CSV)
            sheet_put_csv(&sheets[i], stream.out);
        else if (open)
            sheet_put_table(&sheets[i], how.width, stream.out);
        sheet_free(&sheets[i]);
    }
    return stream_close(&stream, error);
}

static Sheet empty_sheet(Presentation how) {
    return (Sheet){.csv = how.format == OUTPUT_CSV};
}

char *present_report(Presentation how, const Report *report, Error *error) {
    if (how.format == OUTPUT_JSON)
        return print_json(report_to_json(report), error);
    Sheet sheet = empty_sheet(how);
    sheet_of_report(&sheet, report);
    return print_sheets(how, &sheet, 1, error);
}

char *present_advice(Presentation how, const Advice *advice, Error *error) {
    if (how.format == OUTPUT_JSON)
        return print_json(advice_to_json(advice), error);
    if (how.format == OUTPUT_CSV) {
        Sheet sheet = empty_sheet(how);
        sheet_of_advice(&sheet, advice);
        return print_sheets(how, &sheet, 1, error);
    }
    TextStream stream;
    if (stream_open(&stream))
        advice_put_prose(advice, how.width, stream.out);
    return stream_close(&stream, error);
}

char *present_inspection(Presentation how, const Inspection *inspection, Error *error) {
    if (how.format == OUTPUT_JSON)
        return print_json(inspection_to_json(inspection), error);
    Sheet sheets[INSPECTION_PARTS];
    int parts = how.format == OUTPUT_CSV ? 1 : INSPECTION_PARTS;
    for (int i = 0; i < parts; i++) {
        sheets[i] = empty_sheet(how);
        sheet_of_inspection(&sheets[i], inspection, i);
    }
    return print_sheets(how, sheets, parts, error);
}

char *present_stage(Presentation how, const Stage *stage, Error *error) {
    if (how.format == OUTPUT_JSON)
        return print_json(stage_to_json(stage), error);
    Sheet sheet = empty_sheet(how);
    sheet_of_stage(&sheet, stage);
    return print_sheets(how, &sheet, 1, error);
}

char *present_devices(Presentation how, const DeviceInfo *devices, int count, Error *error) {
    if (how.format == OUTPUT_JSON)
        return print_json(devices_to_json(devices, count), error);
    Sheet sheet = empty_sheet(how);
    sheet_of_devices(&sheet, devices, count);
    return print_sheets(how, &sheet, 1, error);
}

char *present_strategies(Presentation how, Error *error) {
    if (how.format == OUTPUT_JSON)
        return print_json(strategies_to_json(), error);
    Sheet sheet = empty_sheet(how);
    sheet_of_strategies(&sheet);
    return print_sheets(how, &sheet, 1, error);
}
