#include "base/task.h"

#include <sched.h>

static void *enter(void *argument) {
    Task *task = argument;
    task->work(task->argument);
    return NULL;
}

void task_start(Task *task, void (*work)(void *argument), void *argument) {
    task->work = work;
    task->argument = argument;
    task->running = pthread_create(&task->thread, NULL, enter, task) == 0;
    if (!task->running)
        work(argument);
}

void task_wait(Task *task) {
    if (task->running)
        pthread_join(task->thread, NULL);
    task->running = false;
}

int task_processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}
