// What a buffer is for, and the words by which engines say so.
#pragma once

#include <stdbool.h>

typedef enum { ROLE_DEPTH, ROLE_NORMAL, ROLE_AO, ROLE_SIGNAL, ROLE_ID, ROLE_COUNT } Role;

typedef struct {
    const char *name;         // in reports; "--" before it makes the flag that names the file
    const char *noun;         // in messages
    const char *channel_flag; // the flag that chooses its channels
} RoleInfo;

extern const RoleInfo roles[ROLE_COUNT];

// The role words in a file, layer or channel name.
typedef struct {
    int counts[ROLE_COUNT];
    int last_at[ROLE_COUNT];
    bool whole; // the name is one such word and nothing else
} Mentions;

Mentions mentions_in(const char *name);
Mentions mentions_in_file(const char *path); // in its name, without the extension

// The role mentioned last, ROLE_COUNT for none. Words in `shared`, which every name of a set has,
// count only where there are no others; it may be null.
Role mentions_role(const Mentions *mentions, const Mentions *shared);

// The role that a file's name mentions last, ROLE_COUNT for none.
Role name_role(const char *path);
// Which of two files of one role to take: the higher. Unreal dumps several that look alike.
int name_preference(const char *file_name);

// Whether a name says that its AO is a material's own.
bool name_is_baked(const char *file_name);

// Whether a file in a capture's folder is an image that halfres did not write as a result.
bool name_may_be_dump(const char *file_name);

// Whether such a file would be read as part of the capture.
bool name_is_capture_input(const char *file_name);
