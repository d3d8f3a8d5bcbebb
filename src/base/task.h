// One function call on a thread of its own.
#pragma once

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>

typedef struct {
    pthread_t thread;
    bool running;
    cpu_set_t allowed;
    void (*work)(void *argument);
    void *argument;
} Task;

// Where no thread can be had, the work is done before this returns.
void task_start(Task *task, void (*work)(void *argument), void *argument);

bool task_is_busy(Task *task);

// Does nothing for a zeroed or finished task.
void task_wait(Task *task);

// Calls `work` for each index below `count`, in any order and on every processor, and waits.
void task_for_each(int count, void (*work)(void *argument, int index), void *argument);

// The processors that this process may use.
int task_processors(void);
