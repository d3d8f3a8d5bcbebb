// The parts of a search. Each `want_` marks the candidates that it still needs measured, and the
// next one starts once it marks none.
#pragma once

#include "judge/goals.h"

// estimates.c

// Sets each candidate's estimate from its own scores, and from those of the chains like it.
void estimates_update(Contest *contest);

// heats.c

// Adds estimates of quality and cost for the chains that were not tried.
void heats_forecast(Contest *contest, const Goals *goals);

void want_openers(Contest *contest, const Goals *goals);
void want_centres(Contest *contest, const Goals *goals);
void want_neighbours(Contest *contest, const Goals *goals);
void want_coarser(Contest *contest, const Goals *goals);

// probes.c

void want_probes_tried(Contest *contest, const Goals *goals);
void want_probes_scored(Contest *contest, const Goals *goals);
void want_probes_shimmer(Contest *contest, const Goals *goals);

// finals.c

// What a chain is allowed beyond its margins.
typedef struct {
    double quality; // in decibels
    double fetches; // as a share
} Slack;

// The tiles are harder than the frames, so a strategy that branches makes up to this share more
// fetches there.
#define UNPROBED_FETCHES 0.25

// Whether a chain is within the goal and at most `loss` under its leader, or may turn out to be.
bool may_be_within(const Contest *contest, const Goal *goal, const Candidate *candidate,
                   double loss, Slack slack);

typedef struct {
    bool to_lead; // those that may lead a goal count too, and not only those that may be chosen
    Slack slack;
} Contention;

// Sets the marks of the contenders, by candidate, and clears none.
void mark_contenders(const Contest *contest, const Goals *goals, Contention contention,
                     bool *marks);

void want_contenders_tried(Contest *contest, const Goals *goals);
void want_contenders_shimmer(Contest *contest, const Goals *goals);
void want_contenders_scored(Contest *contest, const Goals *goals);
void want_finalists(Contest *contest, const Goals *goals);
