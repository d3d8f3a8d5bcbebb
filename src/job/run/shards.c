#include "job/run/shards.h"

#include "base/memory.h"
#include "io/checksum.h"

bool shards_select(const Sources *all, Shard *shard, Sources *mine, Error *error) {
    shard->total_frames = all->count;
    *mine = (Sources){allocate_items(all->count, sizeof(Source)), 0};
    for (int i = 0; mine->items && i < all->count; i++) {
        shard->names_checksum = checksum_text(shard->names_checksum, all->items[i].name);
        if (i % max_int(shard->count, 1) == shard->index)
            mine->items[mine->count++] = all->items[i];
    }
    return mine->items || FAIL_MEMORY(error);
}

void shards_name_report(const Shard *shard, char name[NAME_SIZE]) {
    if (shard->count)
        text_format(name, NAME_SIZE, "report-%d-of-%d.json", shard->index, shard->count);
    else
        text_format(name, NAME_SIZE, "report.json");
}
