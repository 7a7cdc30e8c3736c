// Arb's headers, which moved into FLINT with its version 3.
#pragma once

// FLINT 2 defines `ulong` as a macro, which breaks the system's typedef if that comes later.
#include <sys/types.h>

// clang-format off
#include <gmp.h>
#include <mpfr.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
// clang-format on

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif
