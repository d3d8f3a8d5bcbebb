// The JSON of every command's result but a report, which reports.h has.
#pragma once

#include "judge/advice.h"
#include "results/inspection.h"
#include "results/stage.h"

Json *advice_to_json(const Advice *advice);
Json *inspection_to_json(const Inspection *inspection);
Json *stage_to_json(const Stage *stage);
Json *devices_to_json(const DeviceInfo *devices, int count);
Json *strategies_to_json(void);
