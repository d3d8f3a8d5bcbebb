// What `recommend` must find: the best chain of all, of each budget, and of each of the user's
// shaders. They follow from what is known so far, and so may move as a search goes on.
#pragma once

#include "judge/contest.h"

enum { BUDGETS = 3, MAX_GOALS = 1 + BUDGETS + STAGES * MAX_STRATEGIES };

typedef struct {
    const char *budget;     // its name, if it is a budget
    const Strategy *shader; // the user's, which a chain must have; or null
    double most_fetches, most_shaded;
    bool one_layer;    // it leaves out the downsamples that have two layers
    Candidate *leader; // the highest estimate of quality among the tried; null if none fits
} Goal;

typedef struct {
    Goal items[MAX_GOALS]; // the best of all, then the budgets, then the shaders
    int count;
    Candidate *baseline; // at the scale of the best, which the budgets are for
} Goals;

#define FOR_EACH_GOAL(goal, goals)                                                                 \
    for (const Goal *(goal) = (goals)->items; (goal) < (goals)->items + (goals)->count; (goal)++)

// From the candidates' estimates.
void goals_find(const Contest *contest, Goals *goals);

// Whether a chain has the goal's shader, whatever it costs.
bool goal_concerns(const Goal *goal, const Candidate *candidate);

// Whether it would be within the goal at these costs.
bool goal_fits(const Goal *goal, const Candidate *candidate, double fetches, double shaded);

// Whether it was tried, and is within the goal as far as is known.
bool goal_allows(const Goal *goal, const Candidate *candidate);

// Of a budget: whether a chain was scored on whole frames, and is a near equal of the leader.
bool goal_shortlists(const Goal *goal, const Candidate *candidate);
