#include "console.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

static atomic_bool interrupt_seen;
static bool bar_shown;

static void erase_bar(void) {
    if (bar_shown)
        fputs("\r\033[K", stderr);
    bar_shown = false;
}

// A file's name must not be able to drive the terminal.
static void say(const char *level, const char *message) {
    char line[MESSAGE_SIZE];
    text_format(line, sizeof line, "%s", message);
    text_make_printable(line, '?');
    erase_bar();
    fprintf(stderr, "halfres: %s: %s\n", level, line);
}

static void warn(const char *message) {
    say("warning", message);
}

static void complain(const char *message) {
    say("error", message);
}

static void inform(const char *message) {
    say("note", message);
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void progress(double done, int skipped, int total) {
    static double started, drawn;
    if (done >= total || !isatty(STDERR_FILENO)) {
        erase_bar();
        return;
    }
    double now = seconds_now();
    if (started == 0)
        started = now;
    if (bar_shown && now - drawn < 0.1)
        return;
    drawn = now;
    char line[NAME_SIZE] = "\r[";
    for (int i = 0; i < BAR_WIDTH; i++)
        text_append(line, sizeof line, "%c", i < BAR_WIDTH * done / total ? '#' : '-');
    text_append(line, sizeof line, "] %d/%d", (int)done, total);
    if (done > skipped) {
        long left = lround((now - started) * (total - done) / (done - skipped));
        text_append(line, sizeof line, ", %ld:%02ld left", left / 60, left % 60);
    }
    fprintf(stderr, "%s\033[K", line);
    bar_shown = true;
}

static void on_interrupt(int number) {
    (void)number;
    interrupt_seen = true;
}

static void catch_interrupts(void) {
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

static bool interrupted(void) {
    return interrupt_seen;
}

const Console console = {warn, complain, inform, progress, catch_interrupts, interrupted};
