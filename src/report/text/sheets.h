// Which rows and columns of each command's result a table or a CSV file shows. Each of these fills
// an empty sheet. CSV columns are a promise to scripts: add new ones at the end.
#pragma once

#include "judge/advice.h"
#include "report/text/sheet.h"
#include "results/inspection.h"
#include "results/stage.h"

void sheet_of_report(Sheet *sheet, const Report *report);
void sheet_of_advice(Sheet *sheet, const Advice *advice);
void sheet_of_stage(Sheet *sheet, const Stage *stage);
void sheet_of_devices(Sheet *sheet, const DeviceInfo *devices, int count);
void sheet_of_strategies(Sheet *sheet);

// A table has all the parts, and CSV the first.
enum { INSPECTION_PARTS = 5 };
void sheet_of_inspection(Sheet *sheet, const Inspection *inspection, int part);

// What `recommend` says in place of a table.
void advice_put_prose(const Advice *advice, int width, FILE *out);
