// Fits a value of each chain as a sum of one term for each of its stages.
#pragma once

#include "judge/contest.h"

typedef struct {
    double sum, value;
    int count; // of the chains that it was fitted to
} Term;

// For each stage, of the part with that number.
typedef Term Terms[STAGES];

// NaN for a chain whose value is not known.
typedef double (*ChainValue)(const Contest *contest, const Candidate *candidate);

// By least squares. The caller frees the array, which is null if memory ran out.
Terms *terms_fit(const Contest *contest, ChainValue value_of);

// A term that nothing was fitted to counts as `unknown`.
double terms_sum(Terms *terms, const Candidate *candidate, double unknown);

// How far the sum is from the value, at most.
double terms_misfit(Terms *terms, const Contest *contest, ChainValue value_of);
