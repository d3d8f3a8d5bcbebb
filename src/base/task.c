#include "base/task.h"

static void *enter(void *argument) {
    Task *task = argument;
    if (CPU_COUNT(&task->allowed))
        sched_setaffinity(0, sizeof task->allowed, &task->allowed);
    task->work(task->argument);
    return NULL;
}

// Linux often queues a new thread behind the one that made it, for longer than a short task takes.
// So it starts on any other processor, and is then let free.
static void start_elsewhere(Task *task, pthread_attr_t *attributes) {
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof task->allowed, &task->allowed) != 0) {
        CPU_ZERO(&task->allowed);
        return;
    }
    cpu_set_t others = task->allowed;
    CPU_CLR((size_t)here, &others);
    if (CPU_COUNT(&others))
        pthread_attr_setaffinity_np(attributes, sizeof others, &others);
}

void task_start(Task *task, void (*work)(void *argument), void *argument) {
    pthread_attr_t attributes;
    *task = (Task){.work = work, .argument = argument};
    if (pthread_attr_init(&attributes) == 0) {
        start_elsewhere(task, &attributes);
        task->running = pthread_create(&task->thread, &attributes, enter, task) == 0;
        pthread_attr_destroy(&attributes);
    }
    // A sandbox may forbid choosing processors.
    task->running = task->running || pthread_create(&task->thread, NULL, enter, task) == 0;
    if (!task->running)
        work(argument);
}

bool task_is_busy(Task *task) {
    task->running = task->running && pthread_tryjoin_np(task->thread, NULL) != 0;
    return task->running;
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
