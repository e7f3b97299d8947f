"""Prices the benchmark's contracts with QuantLib. Each line is: name value stderr seconds.

Its Sobol engines give no error, so it samples pseudo-randomly with the reductions that it has.
"""

import statistics
import time

import QuantLib as ql

TODAY = ql.Date(4, 1, 2027)
ql.Settings.instance().evaluationDate = TODAY
DAYS = ql.Actual365Fixed()
# Time runs this much faster, so that 252 days are a year and daily fixings are evenly spaced.
PACE = 365 / 252
EXPIRY = ql.EuropeanExercise(TODAY + 252)
CALL = ql.PlainVanillaPayoff(ql.Option.Call, 100)
PATHS = 65536


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate * PACE, DAYS))


def quote(value):
    return ql.QuoteHandle(ql.SimpleQuote(value))


def gbm(spot=100, rate=0.05, vol=0.2):
    surface = ql.BlackConstantVol(TODAY, ql.NullCalendar(), vol * PACE**0.5, DAYS)
    return ql.BlackScholesMertonProcess(
        quote(spot), curve(0), curve(rate), ql.BlackVolTermStructureHandle(surface))


def priced(option, engine, process, paths=PATHS, seed=1, antithetic=True, **settings):
    samples = paths // 2 if antithetic else paths
    option.setPricingEngine(engine(process, "pseudorandom", requiredSamples=samples, seed=seed,
                                   antitheticVariate=antithetic, **settings))
    return option.NPV(), option.errorEstimate()


def european(process=None, expiry=EXPIRY, **settings):
    return priced(ql.VanillaOption(CALL, expiry), ql.MCEuropeanEngine, process or gbm(),
                  timeSteps=1, **settings)


def daily_asian():
    dates = [TODAY + day for day in range(1, 253)]
    return ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0, 0, dates, CALL, EXPIRY)


def asian(reduced=True):
    return priced(daily_asian(), ql.MCDiscreteArithmeticAPEngine, gbm(), paths=4096, antithetic=False,
                  controlVariate=reduced, brownianBridge=False)


def barrier():
    option = ql.BarrierOption(ql.Barrier.UpOut, 130, 0, CALL, EXPIRY)
    return priced(option, ql.MCBarrierEngine, gbm(), timeSteps=1)


def basket():
    correlation = [[1 if i == j else 0.5 for j in range(10)] for i in range(10)]
    process = ql.StochasticProcessArray([gbm() for _ in range(10)], correlation)
    option = ql.BasketOption(ql.AverageBasketPayoff(CALL, 10), EXPIRY)
    return priced(option, ql.MCEuropeanBasketEngine, process, timeSteps=1)


def heston():
    terms = [term * PACE for term in (0.04, 1.5, 0.05, 0.4)]
    process = ql.HestonProcess(curve(0.05), curve(0), quote(100), *terms, -0.6)
    return priced(ql.VanillaOption(CALL, EXPIRY), ql.MCEuropeanHestonEngine, process, timeSteps=24)


def heston_asian():
    terms = [term * PACE for term in (0.04, 1.5, 0.04, 0.6)]
    process = ql.HestonProcess(curve(0.02), curve(0), quote(100), *terms, -0.7)
    return priced(daily_asian(), ql.MCDiscreteArithmeticAPHestonEngine, process, paths=4096)


def american_put():
    return ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, 100),
                            ql.AmericanExercise(TODAY, TODAY + 252))


def american():
    return priced(american_put(), ql.MCAmericanEngine, gbm(), timeSteps=50, nCalibrationSamples=4096)


def on_grid(size):
    option = american_put()
    option.setPricingEngine(ql.FdBlackScholesVanillaEngine(gbm(), size, size))
    return option.NPV()


# The grid's error falls as its step, so two fine grids extrapolate to the true price.
AMERICAN_PRICE = 2 * on_grid(3200) - on_grid(1600)


def american_at_any_time():
    """Finite differences on 800 by 800 points. Their error is the distance from the true price."""
    value = on_grid(800)
    return value, abs(value - AMERICAN_PRICE)


def greeks():
    """The five Greeks by bumps on common seeds; the value and its error are delta's."""
    deltas = []
    for seed in range(1, 17):
        def price(expiry=EXPIRY, seed=seed, **inputs):
            return european(gbm(**inputs), expiry, paths=PATHS // 16, seed=seed)[0]
        deltas.append((price(spot=101) - price(spot=99)) / 2)
        for other in ({}, {"vol": 0.21}, {"rate": 0.051}, {"expiry": ql.EuropeanExercise(TODAY + 251)}):
            price(**other)
    return statistics.fmean(deltas), statistics.stdev(deltas) / 4


def plain():
    return asian(reduced=False)


for workload in (european, asian, barrier, basket, heston, heston_asian, american,
                 american_at_any_time, greeks, plain):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        value, stderr = workload()
        times.append(time.perf_counter() - start)
    print(workload.__name__, value, stderr, min(times))
