// The chains that no other beats on quality, stability and both costs at once.
#pragma once

#include "judge/contest.h"

// Whether a chain is one of them, among the finalists within --max-fetches.
bool frontier_holds(const Contest *contest, const Candidate *candidate);

// Once every chain is scored: marks those that lack stability and may still be among them. Call it
// again after each round.
void frontier_want(Contest *contest);
