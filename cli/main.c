#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "arguments.h"
#include "base/version.h"
#include "commands.h"
#include "console.h"
#include "help.h"

static Status complain(const Error *error) {
    console.complain(error->message);
    return error->status;
}

static int table_width(void) {
    enum { USUAL_WIDTH = 80 };
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? max_int(size.ws_col, USUAL_WIDTH)
                                                        : USUAL_WIDTH;
}

static Presentation presentation_of(const Arguments *arguments) {
    OutputFormat usual = isatty(STDOUT_FILENO) ? OUTPUT_TABLE : OUTPUT_JSON;
    return (Presentation){arguments->format == OUTPUT_AUTO ? usual : arguments->format,
                          table_width()};
}

static void point_to_recommend(const Arguments *arguments, const Job *job) {
    if (job->presentation.format == OUTPUT_TABLE && isatty(STDOUT_FILENO) &&
        arguments->command == COMMAND_RUN && !option_was_given(arguments, "--down") &&
        !option_was_given(arguments, "--up"))
        fputs("\nThis tried only the core pairs, and there are better ones.\n"
              "'halfres recommend' tries them all, and says which to ship.\n",
              stdout);
}

static Status execute(const Arguments *arguments) {
    Job job = {.option_warnings = &arguments->option_warnings,
               .console = &console,
               .presentation = presentation_of(arguments),
               .guard = guard_create(name_is_capture_input)};
    job_warn_all(&job, job.option_warnings);
    bool ok = job.guard ? command_run(arguments, &job) : FAIL_MEMORY(&job.error);
    Status status = ok ? job.status : complain(&job.error);
    if (job.output)
        fputs(job.output, stdout);
    if (status == STATUS_DONE)
        point_to_recommend(arguments, &job);
    free(job.output);
    guard_destroy(&job.guard);
    return status;
}

// glibc reserves 64 MB of addresses for each thread that allocates. Under `ulimit -v`, as clusters
// set it, that starves lavapipe, which crashes when an allocation fails.
static void spare_address_space(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
}

int main(int count, char **words) {
    signal(SIGXFSZ, SIG_IGN); // a file-size limit then fails a write, as a full disk does
    spare_address_space();
    Arguments arguments;
    Error error;
    Status status = STATUS_DONE;
    if (!arguments_parse(count - 1, words + 1, &arguments, &error))
        status = complain(&error);
    else if (arguments.version)
        puts("halfres " HALFRES_VERSION);
    else if (arguments.help)
        help_print(stdout, arguments.command);
    else
        status = execute(&arguments);
    arguments_free(&arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_set(&error, STATUS_FILE, "standard output cannot be written: %s; send it elsewhere",
                  strerror(errno));
        status = complain(&error);
    }
    if (gpu_any_hung()) // a driver's own ending would wait for it
        _exit((int)status);
    return (int)status;
}
