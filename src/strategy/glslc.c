#include "strategy/glslc.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MESSAGES_SHOWN = 4 };
enum { STREAMS = 3 }; // standard input, output and error

static GlslcOutput read_back(int file) {
    off_t length = lseek(file, 0, SEEK_END);
    char *bytes = length >= 0 ? calloc((size_t)length + 1, 1) : NULL;
    bool whole = bytes && pread(file, bytes, (size_t)length, 0) == length;
    return (GlslcOutput){bytes, whole ? (size_t)length : 0};
}

// Returns where a message goes on after its file's mark, or null if that is of no file of the
// strategy's. The compiler knows each by a number, since a path may hold what `#line` cannot.
static const char *after_mark(const Strategy *strategy, const char *line, long *file) {
    char *rest = NULL;
    *file = line[0] == '@' ? strtol(line + 1, &rest, 10) : -1;
    bool known = *file >= 0 && *file < strategy->files.count && rest > line + 1 && *rest == '@';
    return known ? rest + 1 : NULL;
}

static const char *path_of(GlslcInput input) {
    return input.strategy ? input.strategy->files.items[0] : input.path;
}

// Returns where a message goes on after its file's name, or null if it is of none of the user's.
static const char *after_file(GlslcInput input, const char *line, const char **path) {
    static const char unnamed[] = "<stdin>";
    long file = 0;
    if (!input.strategy) {
        *path = strncmp(line, unnamed, strlen(unnamed)) == 0 ? input.path : "";
        return line + (**path ? strlen(unnamed) : 0);
    }
    const char *rest = after_mark(input.strategy, line, &file);
    *path = rest ? input.strategy->files.items[file] : "";
    return rest;
}

static void explain_errors(GlslcInput input, char *log, int status, Error *error) {
    const Strategy *strategy = input.strategy;
    const char *path = path_of(input);
    char *rest = NULL;
    int shown = 0;
    bool in_prelude = false;
    error_set(error, STATUS_FILE, "%s", "");
    for (char *line = log ? strtok_r(log, "\n", &rest) : NULL; line && shown < MESSAGES_SHOWN;
         line = strtok_r(NULL, "\n", &rest)) {
        const char *file = NULL, *own = after_file(input, line, &file),
                   *words = strstr(line, "error:");
        if (!words || strstr(line, "compilation terminated") || (shown && !own))
            continue;
        if (own)
            text_append(error->message, MESSAGE_SIZE, "%s%.300s; ", file, own);
        else
            text_append(error->message, MESSAGE_SIZE, "%s: in the code around it: %.300s; ", path,
                        words);
        in_prelude |= strstr(line, "@prelude@") == line;
        shown++;
    }
    if (!shown && WIFSIGNALED(status))
        error_set(error, STATUS_FILE,
                  "%s: glslc crashed (%s), which is a bug in glslc; simplify the shader, or set "
                  "HALFRES_GLSLC to a later one",
                  path, strsignal(WTERMSIG(status)));
    else if (!shown)
        error_set(error, STATUS_FILE, "%s: glslc failed and gave no reason; check HALFRES_GLSLC",
                  path);
    else if (in_prelude && strategy)
        text_append(error->message, MESSAGE_SIZE,
                    "check its brackets, and that its entry point is %s",
                    stages[strategy->stage].forms[strategy->language]);
    else
        text_append(error->message, MESSAGE_SIZE, "correct the shader");
}

// Returns an errno value, or 0 and the compiler's status.
static int spawn(const char *compiler, GlslcInput input, const int files[STREAMS], int *status) {
    static const char *const stage_options[] = {"-fshader-stage=compute", "-fshader-stage=fragment",
                                                "-fshader-stage=vertex"};
    enum { FOR_ALL = 10 };
    // Vulkan takes ESSL only from 3.10 up, and wants the bindings that 3.00 cannot have.
    const char *words[] = {compiler,
                           "--target-env=vulkan1.1",
                           stage_options[input.stage],
                           "-w",
                           "-x",
                           input.language == LANGUAGE_HLSL ? "hlsl" : "glsl",
                           input.option ? input.option : "-O0",
                           "-o",
                           "-",
                           "-",
                           "-std=310es",
                           "-fauto-bind-uniforms",
                           NULL};
    if (input.language != LANGUAGE_ESSL)
        words[FOR_ALL] = NULL;
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause)
        return cause;
    for (int i = 0; !cause && i < STREAMS; i++)
        cause = posix_spawn_file_actions_adddup2(&actions, files[i], i);
    cause = cause ? cause
                  : posix_spawnp(&child, compiler, &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!cause && waitpid(child, status, 0) < 0)
        cause = errno == EINTR ? 0 : errno;
    return cause;
}

static GlslcOutcome run_through(GlslcInput input, const int files[STREAMS], GlslcOutput *output,
                                Error *error) {
    const char *compiler = getenv("HALFRES_GLSLC");
    size_t size = strlen(input.text);
    int status = 0;
    compiler = compiler && compiler[0] ? compiler : "glslc";
    if (files[0] < 0 || files[1] < 0 || files[2] < 0 ||
        pwrite(files[0], input.text, size, 0) != (ssize_t)size) {
        (void)FAIL_MEMORY(error);
        return GLSLC_REFUSED;
    }
    int cause = spawn(compiler, input, files, &status);
    if (cause) {
        error_set(error, STATUS_FILE,
                  "%s: the compiler %s cannot be run: %s; install the package glslc, or set "
                  "HALFRES_GLSLC to its path",
                  path_of(input), compiler, strerror(cause));
        return GLSLC_ABSENT;
    }
    *output = read_back(files[1]);
    if (status == 0 && output->size)
        return GLSLC_DONE;
    char *log = read_back(files[2]).bytes;
    explain_errors(input, log, status, error);
    free(log);
    return GLSLC_REFUSED;
}

GlslcOutcome glslc_run(GlslcInput input, GlslcOutput *output, Error *error) {
    int files[STREAMS];
    for (int i = 0; i < STREAMS; i++)
        files[i] = memfd_create("shader", MFD_CLOEXEC);
    *output = (GlslcOutput){0};
    GlslcOutcome outcome = run_through(input, files, output, error);
    for (int i = 0; i < STREAMS; i++)
        if (files[i] >= 0)
            close(files[i]);
    return outcome;
}

bool glslc_check_module(Spirv spirv, const char *path, Error *error) {
    enum { SMALLEST_MODULE = 24 };
    return spirv.bytes >= SMALLEST_MODULE ||
           FAIL(error, STATUS_FILE, "%s: glslc gave no SPIR-V; check HALFRES_GLSLC", path);
}
