// The manual's page on what the schema covers.
#pragma once

#include "gen/ir.h"
#include "gen/output.h"

namespace naskit::gen {

// Writes coverage.md.
void emit_coverage(const Schema& schema, Files& files);

}  // namespace naskit::gen
