// Finds the pairs that no other beats on PSNR, stability and both costs at once, and says which
// still need their stability measured.
#pragma once

#include "pipeline/plan.h"
#include "scores/scores.h"

typedef struct {
    Variant variant;
    Scores scores; // PSNR and cost; stability once it is measured
    bool wanted;   // its stability is to be measured next
} Candidate;

typedef struct {
    Candidate *items;
    int count;
} Candidates;

// Marks those that may still be unbeaten, and returns how many. Call it again after each round.
int frontier_want(Candidates candidates);

bool frontier_holds(Candidates candidates, const Candidate *candidate);

// What engines commonly ship, at this scale and with `separable` if that is there; null if it is
// not among them.
const Candidate *frontier_baseline(Candidates candidates, int scale);

// The highest PSNR on the frontier within both costs, or null.
const Candidate *frontier_best(Candidates candidates, double most_fetches, double most_shaded);
