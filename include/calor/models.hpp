#pragma once

// Every model of one phase, with the free functions on them.
#include <calor/core/properties.hpp>
#include <calor/models/constant_cp.hpp>
#include <calor/models/cubic.hpp>
#include <calor/models/debye.hpp>
#include <calor/models/debye_einstein.hpp>
#include <calor/models/einstein.hpp>
#include <calor/models/kozub_volume.hpp>
#include <calor/models/log_logistic.hpp>
#include <calor/models/maier_kelley.hpp>
#include <calor/models/nasa7.hpp>
#include <calor/models/nasa9.hpp>
#include <calor/models/power_series.hpp>
#include <calor/models/power_sum.hpp>
#include <calor/models/shomate.hpp>
#include <calor/models/table.hpp>
