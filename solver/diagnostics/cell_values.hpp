#pragma once

#include "solver/fields/cell_values.hpp"  // IWYU pragma: export
