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

typedef struct {
    void (*work)(void *argument, int index);
    void *argument;
    int count;
    _Atomic int next;
} Loop;

static void take_turns(void *argument) {
    Loop *loop = argument;
    for (int index = 0; (index = loop->next++) < loop->count;)
        loop->work(loop->argument, index);
}

void task_for_each(int count, void (*work)(void *argument, int index), void *argument) {
    enum { MOST_HELPERS = 31 };
    Loop loop = {work, argument, count, 0};
    Task helpers[MOST_HELPERS] = {0};
    for (int i = 0, processors = task_processors();
         i < MOST_HELPERS && i + 1 < count && i + 1 < processors; i++)
        task_start(&helpers[i], take_turns, &loop);
    take_turns(&loop);
    for (int i = 0; i < MOST_HELPERS; i++)
        task_wait(&helpers[i]);
}
