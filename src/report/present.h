// A command's result as the text for standard output. Each returns it for the caller to free, or
// null if memory ran out.
#pragma once

#include "judge/advice.h"
#include "results/inspection.h"
#include "results/stage.h"

typedef enum { OUTPUT_AUTO, OUTPUT_JSON, OUTPUT_TABLE, OUTPUT_CSV } OutputFormat;

typedef struct {
    OutputFormat format; // never OUTPUT_AUTO
    int width;           // of a table
} Presentation;

char *present_report(Presentation how, const Report *report, Error *error);
char *present_advice(Presentation how, const Advice *advice, Error *error);
char *present_inspection(Presentation how, const Inspection *inspection, Error *error);
char *present_stage(Presentation how, const Stage *stage, Error *error);
char *present_devices(Presentation how, const DeviceInfo *devices, int count, Error *error);
char *present_strategies(Presentation how, Error *error);
