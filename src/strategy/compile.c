// Compiles users' strategies with glslc. Debian 12's libshaderc cannot be linked on its own.
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/task.h"
#include "strategy/source.h"

enum { MESSAGES_SHOWN = 4 };

typedef struct {
    const Strategy *strategy;
    const char *text;
    KernelForm form;
    Spirv *spirv;
    Task task;
    Error error;
} Compilation;

// The bytes end with a null that `size` does not count.
static char *read_back(int file, size_t *size) {
    off_t length = lseek(file, 0, SEEK_END);
    char *bytes = length >= 0 ? calloc((size_t)length + 1, 1) : NULL;
    *size = bytes && pread(file, bytes, (size_t)length, 0) == length ? (size_t)length : 0;
    return bytes;
}

// The compiler knows each file by its number, since a path may hold what `#line` cannot.
static void add_message(const Strategy *strategy, char *line, Error *error) {
    char *rest = line;
    long file = line[0] == '@' ? strtol(line + 1, &rest, 10) : -1;
    bool ours = file < 0 || file >= strategy->files.count || rest == line + 1 || *rest != '@';
    const char *words = ours ? strstr(line, "error:") : rest + 1;
    text_append(error->message, MESSAGE_SIZE, "%s%s%.300s; ",
                strategy->files.items[ours ? 0 : file], ours ? ": in the code round it: " : "",
                words);
}

static bool fail_compiling(const Strategy *strategy, char *log, Error *error) {
    char *rest = NULL;
    int shown = 0;
    bool in_prelude = log && strstr(log, "@prelude@") == log;
    error_set(error, STATUS_FILE, "%s", "");
    for (char *line = log ? strtok_r(log, "\n", &rest) : NULL; line && shown < MESSAGES_SHOWN;
         line = strtok_r(NULL, "\n", &rest))
        if (strstr(line, "error:") && !strstr(line, "compilation terminated") &&
            (!shown || (line[0] == '@' && line[1] != 'p'))) {
            add_message(strategy, line, error);
            shown++;
        }
    if (!shown)
        error_set(error, STATUS_FILE, "%s: glslc failed and gave no reason; ",
                  strategy->files.items[0]);
    text_append(error->message, MESSAGE_SIZE, "%s",
                !in_prelude ? "correct the shader"
                : strategy_upsamples(strategy)
                    ? "check its brackets, and that its entry point is float "
                      "upsample(ivec2 pixel), or int2 in HLSL"
                    : "check its brackets, and that its entry point is ivec2 "
                      "pick(ivec2 texel), or int2 in HLSL");
    return false;
}

// `files` are its standard input, output and error. Returns an errno value, or 0 and its status.
static int run_compiler(const Compilation *job, const char *compiler, const int files[3],
                        int *status) {
    const char *words[] = {compiler,
                           "--target-env=vulkan1.1",
                           "-fshader-stage=compute",
                           "-w",
                           "-x",
                           language_names[job->strategy->language],
                           job->form == FORM_FOLDED_IMAGES ? "-DFOLDED" : "-O0",
                           "-o",
                           "-",
                           "-",
                           NULL};
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause)
        return cause;
    for (int i = 0; !cause && i < 3; i++)
        cause = posix_spawn_file_actions_adddup2(&actions, files[i], i);
    cause = cause ? cause
                  : posix_spawnp(&child, compiler, &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!cause && waitpid(child, status, 0) < 0)
        cause = errno == EINTR ? 0 : errno;
    return cause;
}

// A macro could hide a declaration from the check of the source, but not from this one.
static bool binds_only_the_prelude(Spirv spirv) {
    bool used[BINDINGS];
    if (!spirv_find_bindings(spirv, used))
        return false;
    for (int binding = 0; binding < BINDINGS; binding++) {
        int slot = binding % INPUT_SLOTS;
        bool allowed = binding < OUTPUT_BINDING(0)
                           ? slot < IN_SOURCES
                           : slot < OUT_TEXEL_PASSES + MAX_TEXEL_PASSES || slot == OUT_TALLY;
        if (used[binding] && !allowed)
            return false;
    }
    return true;
}

static bool compile_through(Compilation *job, const int files[3]) {
    const char *path = job->strategy->files.items[0], *compiler = getenv("HALFRES_GLSLC");
    size_t size = strlen(job->text);
    int status = 0;
    compiler = compiler && compiler[0] ? compiler : "glslc";
    if (files[0] < 0 || files[1] < 0 || files[2] < 0 ||
        pwrite(files[0], job->text, size, 0) != (ssize_t)size)
        return FAIL_MEMORY(&job->error);
    int cause = run_compiler(job, compiler, files, &status);
    if (cause)
        return FAIL(&job->error, STATUS_FILE,
                    "%s: the compiler %s cannot be run: %s; install the package glslc, or set "
                    "HALFRES_GLSLC to its path",
                    path, compiler, strerror(cause));
    char *log = read_back(files[2], &size);
    job->spirv->words = (void *)read_back(files[1], &job->spirv->bytes);
    bool ok =
        (status == 0 && job->spirv->bytes > 20) || fail_compiling(job->strategy, log, &job->error);
    free(log);
    return ok && (binds_only_the_prelude(*job->spirv) ||
                  FAIL(&job->error, STATUS_FILE,
                       "%s: declares a resource of its own, which a strategy cannot have; remove "
                       "it. In HLSL a global variable is one, unless it is static",
                       path));
}

static void compile(void *argument) {
    int files[3];
    for (int i = 0; i < 3; i++)
        files[i] = memfd_create("shader", MFD_CLOEXEC);
    compile_through(argument, files);
    for (int i = 0; i < 3; i++)
        if (files[i] >= 0)
            close(files[i]);
}

static bool compile_strategy(Strategy *strategy, int scale, Error *error) {
    Kernel *kernel = &strategy->compiled[scale_index(scale)];
    if (!strategy->loaded || kernel->name)
        return true;
    Compilation jobs[FORMS] = {0};
    char *text = source_assemble(strategy, "plain.glsl", scale, error);
    bool ok = text;
    kernel->name = strategy->name;
    for (KernelForm form = 0; text && form < FORMS; form++) {
        jobs[form] = (Compilation){
            .strategy = strategy, .text = text, .form = form, .spirv = &kernel->forms[form]};
        task_start(&jobs[form].task, compile, &jobs[form]);
    }
    for (KernelForm form = 0; form < FORMS; form++) {
        task_wait(&jobs[form].task);
        if (ok && jobs[form].error.status != STATUS_DONE) {
            *error = jobs[form].error;
            ok = false;
        }
    }
    free(text);
    return ok;
}

bool strategies_compile(int scale, Error *error) {
    Strategy *lists[] = {down_strategies, up_strategies};
    for (int i = 0; i < COUNT_OF(lists); i++)
        for (Strategy *strategy = lists[i]; strategy->name; strategy++)
            if (!compile_strategy(strategy, scale, error))
                return false;
    return true;
}
