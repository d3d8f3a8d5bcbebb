#include "job/run/prefetch.h"

#include "job/outputs.h"
#include "job/run/input_sums.h"

static Slot *slot_of(Prefetcher *prefetcher, int index) {
    return &prefetcher->slots[index % COUNT_OF(prefetcher->slots)];
}

static bool locate(Prefetcher *prefetcher, int index) {
    Slot *slot = slot_of(prefetcher, index);
    slot->owner = prefetcher;
    slot->source = &prefetcher->frames->items[index];
    slot->recalled = false;
    slot->ok = capture_locate(slot->source, &prefetcher->read, &slot->capture, &slot->error);
    outputs_protect_capture(prefetcher->job, &slot->capture);
    return slot->ok;
}

static void read_pixels(Slot *slot) {
    const Prefetcher *owner = slot->owner;
    slot->ok = capture_read(&owner->read, &slot->capture, &slot->error) &&
               engine_read(slot->source, owner->params->low, &owner->read, &slot->capture,
                           &slot->engine, &slot->error);
}

static void recall_or_read(void *argument) {
    Slot *slot = argument;
    const RunParams *params = slot->owner->params;
    if (params->outputs.output || params->shard.count)
        slot->inputs = input_sums_take(slot->source, &slot->capture, &slot->files);
    slot->recalled =
        resume_recall(slot->owner->resume, slot->source->name, slot->inputs, &slot->frame);
    if (slot->recalled)
        inputs_renew_paths(&slot->frame.inputs, &slot->capture);
    else
        read_pixels(slot);
}

bool prefetch_start(Prefetcher *prefetcher, int index) {
    if (index >= prefetcher->frames->count || !locate(prefetcher, index))
        return false;
    Slot *slot = slot_of(prefetcher, index);
    task_start(&slot->task, recall_or_read, slot);
    return true;
}

bool prefetch_is_busy(Prefetcher *prefetcher, int index) {
    return task_is_busy(&slot_of(prefetcher, index)->task);
}

Slot *prefetch_wait(Prefetcher *prefetcher, int index) {
    task_wait(&slot_of(prefetcher, index)->task);
    return slot_of(prefetcher, index);
}

Slot *prefetch_again(Prefetcher *prefetcher, int index) {
    Slot *slot = slot_of(prefetcher, index);
    bool at_hand = slot->source == &prefetcher->frames->items[index] && !slot->recalled;
    if (!at_hand && locate(prefetcher, index))
        read_pixels(slot);
    return slot;
}

void prefetch_free(Prefetcher *prefetcher) {
    for (int i = 0; i < COUNT_OF(prefetcher->slots); i++) {
        Slot *slot = prefetch_wait(prefetcher, i);
        frame_free(&slot->frame);
        input_files_free(&slot->files);
        capture_free(&slot->capture);
        engine_free(&slot->engine);
    }
}
