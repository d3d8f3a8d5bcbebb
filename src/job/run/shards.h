// Which of a batch's frames are this run's.
#pragma once

#include "results/report.h"

// Completes `shard`, which has what the user gave. `mine` shares the strings of `all`, so the
// caller frees only its array.
bool shards_select(const Sources *all, Shard *shard, Sources *mine, Error *error);

void shards_name_report(const Shard *shard, char name[NAME_SIZE]);
