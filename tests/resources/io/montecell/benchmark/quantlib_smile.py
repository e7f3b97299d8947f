"""Works on the DAX quotes with QuantLib, given their file. Each line is: name value error seconds.

A fit's value is its root-mean-square error in vol.
"""

import csv
import math
import sys
import time

import QuantLib as ql

TODAY = ql.Date(5, 7, 2002)
ql.Settings.instance().evaluationDate = TODAY
DAYS = ql.Actual365Fixed()
SPOT = ql.QuoteHandle(ql.SimpleQuote(4468.17))

with open(sys.argv[1], encoding="utf-8") as file:
    HEADER, *ROWS = csv.reader(line for line in file if not line.startswith("#"))
QUOTES = [(int(row[0]), float(strike), float(vol))
          for row in ROWS for strike, vol in zip(HEADER[2:], row[2:])]
RATES = ql.YieldTermStructureHandle(ql.ZeroCurve(
    [TODAY] + [TODAY + int(row[0]) for row in ROWS], [float(row[1]) for row in ROWS[:1] + ROWS], DAYS))
YIELD = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.0, DAYS))


def heston():
    """With the engine, the method and the start of QuantLib's own test on these quotes."""
    model = ql.HestonModel(ql.HestonProcess(RATES, YIELD, SPOT, 0.1, 1.0, 0.1, 0.5, -0.5))
    engine = ql.AnalyticHestonEngine(model, 64)
    helpers = [ql.HestonModelHelper(ql.Period(days, ql.Days), ql.NullCalendar(), SPOT.value(), strike,
                                    ql.QuoteHandle(ql.SimpleQuote(vol)), RATES, YIELD,
                                    ql.BlackCalibrationHelper.ImpliedVolError)
               for days, strike, vol in QUOTES]
    for helper in helpers:
        helper.setPricingEngine(engine)
    model.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
    return math.sqrt(sum(helper.calibrationError() ** 2 for helper in helpers) / len(helpers)), 0


def andreasen_huge():
    options = ql.CalibrationSet()
    for days, strike, vol in QUOTES:
        kind = ql.Option.Put if strike < SPOT.value() else ql.Option.Call
        option = ql.VanillaOption(ql.PlainVanillaPayoff(kind, strike), ql.EuropeanExercise(TODAY + days))
        options.push_back((option, ql.SimpleQuote(vol)))
    return ql.AndreasenHugeVolatilityInterpl(options, SPOT, RATES, YIELD)


FIT = andreasen_huge()
PROCESS = ql.GeneralizedBlackScholesProcess(
    SPOT, YIELD, RATES, ql.BlackVolTermStructureHandle(ql.AndreasenHugeVolatilityAdapter(FIT)),
    ql.LocalVolTermStructureHandle(ql.AndreasenHugeLocalVolAdapter(FIT)))


def barrier():
    """After the fit, which the first run leaves cached."""
    option = ql.BarrierOption(ql.Barrier.DownIn, 3600, 0, ql.PlainVanillaPayoff(ql.Option.Put, 4500),
                              ql.EuropeanExercise(TODAY + 365))
    option.setPricingEngine(ql.MCBarrierEngine(PROCESS, "pseudorandom", timeSteps=64, requiredSamples=65536,
                                               antitheticVariate=True, seed=1))
    return option.NPV(), option.errorEstimate()


for workload, runs in ((heston, 3), (barrier, 2)):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        value, error = workload()
        times.append(time.perf_counter() - start)
    print(workload.__name__, value, error, min(times))
