"""Calibrates to the DAX quotes in the file given, and prices a barrier on a local vol, with QuantLib.

Each line is: name value error seconds. A fit's value is its root-mean-square error in vol.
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


def displaced_vol(years, strike):
    """The implied vol if the price plus 30 is lognormal, from 100 and at a vol of 20%."""
    kind = ql.Option.Put if strike < 100 else ql.Option.Call
    price = ql.blackFormula(kind, strike + 30, 130, 0.2 * years**0.5)
    return ql.blackFormulaImpliedStdDev(kind, strike, 100, price, 1, 0, 0.25 * years**0.5, 1e-12, 200) / years**0.5


def barrier():
    """On a smooth surface: its local vol from the DAX quotes has spikes that its paths do not resolve."""
    options = ql.CalibrationSet()
    for days in (73, 146, 365):
        for strike in range(60, 170, 10):
            payoff = ql.PlainVanillaPayoff(ql.Option.Put if strike < 100 else ql.Option.Call, strike)
            options.push_back((ql.VanillaOption(payoff, ql.EuropeanExercise(TODAY + days)),
                               ql.SimpleQuote(displaced_vol(days / 365, strike))))
    spot = ql.QuoteHandle(ql.SimpleQuote(100))
    fit = ql.AndreasenHugeVolatilityInterpl(options, spot, YIELD, YIELD)
    process = ql.GeneralizedBlackScholesProcess(
        spot, YIELD, YIELD, ql.BlackVolTermStructureHandle(ql.AndreasenHugeVolatilityAdapter(fit)),
        ql.LocalVolTermStructureHandle(ql.AndreasenHugeLocalVolAdapter(fit)))
    option = ql.BarrierOption(ql.Barrier.DownIn, 70, 0, ql.PlainVanillaPayoff(ql.Option.Put, 100),
                              ql.EuropeanExercise(TODAY + 365))
    option.setPricingEngine(ql.MCBarrierEngine(process, "pseudorandom", timeSteps=64, requiredSamples=32768,
                                               antitheticVariate=True, seed=1))
    return option.NPV(), option.errorEstimate()


for workload, runs in ((heston, 3), (barrier, 1)):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        value, error = workload()
        times.append(time.perf_counter() - start)
    print(workload.__name__, value, error, min(times))
