package org.pentad.devices;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The PC's MC146818 (its data sheet, "Address Map" and "Registers"): a calendar that follows guest time, and 114 bytes
 * of RAM, as its successors have. Only QEMU's has the interrupts, the century, and a divider that can stop it.
 */
public final class RealTimeClock extends ByteRegisters {
    private static final long YEAR_2000 = 946_684_800;

    /** The time at power-on, in seconds since 1970. It is fixed, so that runs repeat. */
    public static final Setting TIME = Setting.number("time", YEAR_2000, 0, Setting.MAX_WORD);

    public static final DeviceType TYPE =
            new DeviceType("rtc", "real-time clock", 2, List.of(TIME, Setting.LIKE_QEMU), RealTimeClock::new);

    private static final int INDEX = 0;
    private static final int DATA = 1;
    private static final int CELLS = 128;
    private static final int SECONDS = 0;
    private static final int MINUTES = 2;
    private static final int HOURS = 4;
    private static final int WEEKDAY = 6;
    private static final int DAY = 7;
    private static final int MONTH = 8;
    private static final int YEAR = 9;
    private static final int STATUS_A = 10;
    private static final int STATUS_B = 11;
    private static final int STATUS_C = 12;
    private static final int STATUS_D = 13;
    private static final int CENTURY = 0x32;
    private static final int PS2_CENTURY = 0x37;

    private static final int UPDATE_IN_PROGRESS = 0x80;
    private static final int USUAL_RATES = 0x26;
    private static final int DIVIDER = 0x70;
    private static final int USUAL_DIVIDER = 0x20;
    private static final int RATE = 0x0f;
    private static final int SET = 0x80;
    private static final int BINARY = 0x04;
    private static final int HOURS_24 = 0x02;
    private static final int AFTERNOON = 0x80;
    private static final int BATTERY_GOOD = 0x80;
    private static final int ANY_TIME = 0xc0;

    /** Each interrupt has the same bit in register B, which enables it, and in register C, which tells of it. */
    private static final int UPDATED = 0x10;

    private static final int ALARM = 0x20;
    private static final int PERIODIC = 0x40;
    private static final int INTERRUPTS = UPDATED | ALARM | PERIODIC;
    private static final int REQUESTING = 0x80;

    private static final int CRYSTAL_HZ = 32_768;
    private static final long SECONDS_A_DAY = 86_400;

    /** An update is announced for 244 microseconds. */
    private static final int UPDATE_FRACTION = 4096;

    private final Clock clock;
    private final long clockHz;
    private final int[] cells = new int[CELLS];

    /** Wakes a guest that polls, when the registers next change. Only a read books it. */
    private final Clock.Event change;

    private final boolean likeQemu;
    private final Crystal crystal;
    private final InterruptLines.Line interrupt;

    /** Booked only while an interrupt is enabled and the line is low. */
    private final Clock.Event nextInterrupt;

    /** Register C holds what has happened up to this cycle. The rest is worked out when somebody looks. */
    private long flaggedUntil;

    private long secondsAtStart;
    private int index;

    RealTimeClock(Wiring wiring) {
        super(1, WideAccess.BY_TURNS.ifLikeQemu(wiring));
        clock = wiring.clock();
        clockHz = wiring.clockHz();
        change = clock.newEvent(() -> {});
        likeQemu = wiring.flag(Setting.LIKE_QEMU);
        crystal = new Crystal(CRYSTAL_HZ, clockHz);
        nextInterrupt = clock.newEvent(() -> setFlags(flags()));
        interrupt = wiring.interrupt(nextInterrupt::isBooked);
        secondsAtStart = wiring.list(TIME).get(0);
        cells[STATUS_A] = USUAL_RATES;
        cells[STATUS_B] = HOURS_24;
        cells[STATUS_D] = BATTERY_GOOD;
    }

    private boolean has(int mode) {
        return (cells[STATUS_B] & mode) != 0;
    }

    private boolean runs() {
        return !has(SET) && (!likeQemu || (cells[STATUS_A] & DIVIDER) <= USUAL_DIVIDER);
    }

    private boolean isCalendar(int cell) {
        return cell <= YEAR || (likeQemu && cell == CENTURY);
    }

    private int cellNamed(int value) {
        return likeQemu && value % CELLS == PS2_CENTURY ? CENTURY : value % CELLS;
    }

    private long updateStart() {
        return clockHz - Math.max(1, clockHz / UPDATE_FRACTION);
    }

    private boolean isUpdating() {
        return runs() && clock.now % clockHz >= updateStart();
    }

    @Override
    int peekRegister(int register) {
        if (register != DATA) {
            return NOTHING_THERE;
        }
        if (index == STATUS_A) {
            return cells[index] | (isUpdating() ? UPDATE_IN_PROGRESS : 0);
        }
        if (index == STATUS_C) {
            return flags();
        }
        return isCalendar(index) && runs() ? current(index, time(clock.now / clockHz)) : cells[index];
    }

    @Override
    int readRegister(int register) {
        long phase = clock.now % clockHz;
        change.at(clock.now - phase + (phase < updateStart() ? updateStart() : clockHz) - 1);
        int value = peekRegister(register);
        if (!isSteadyRegister(register)) {
            setFlags(0);
        }
        return value;
    }

    @Override
    boolean isSteadyRegister(int register) {
        return register != DATA || index != STATUS_C || flags() == 0;
    }

    @Override
    public boolean ignores(int offset, int value, int lanes) {
        return lanes == 0xff && cellNamed(value) == index;
    }

    @Override
    void writeRegister(int register, int value) {
        if (register == INDEX) {
            index = cellNamed(value);
        } else if (register == DATA && index != STATUS_C && index != STATUS_D) {
            int flags = flags();
            writeCell(value);
            setFlags(flags);
        }
    }

    private void writeCell(int value) {
        boolean ran = runs();
        LocalDateTime time = time(clock.now / clockHz);
        for (int cell = 0; ran && cell <= CENTURY; cell++) {
            cells[cell] = isCalendar(cell) ? current(cell, time) : cells[cell];
        }
        cells[index] = index == STATUS_A ? value & ~UPDATE_IN_PROGRESS : value;
        if (likeQemu && has(SET)) {
            cells[STATUS_B] &= ~UPDATED;
        }
        if (runs() && (!ran || isCalendar(index))) {
            secondsAtStart = written().toEpochSecond(ZoneOffset.UTC) - clock.now / clockHz;
        }
    }

    /** Register C as it is now. */
    private int flags() {
        if (!likeQemu) {
            return 0;
        }
        int flags = cells[STATUS_C] | (nextPeriodAfter(flaggedUntil) <= clock.now ? PERIODIC : 0);
        long last = clock.now / clockHz;
        long first = Math.max(flaggedUntil / clockHz, last - SECONDS_A_DAY) + 1;
        for (long second = first;
                runs() && second <= last && (flags & (UPDATED | ALARM)) != (UPDATED | ALARM);
                second++) {
            flags |= UPDATED | (isAlarm(time(second)) ? ALARM : 0);
        }
        return withRequest(flags);
    }

    private int withRequest(int flags) {
        return (flags & INTERRUPTS) | (has(flags & INTERRUPTS) ? REQUESTING : 0);
    }

    private void setFlags(int flags) {
        if (!likeQemu) {
            return;
        }
        cells[STATUS_C] = withRequest(flags);
        flaggedUntil = clock.now;
        boolean requests = (cells[STATUS_C] & REQUESTING) != 0;
        interrupt.set(requests);
        long nextSecond = runs() && has(UPDATED | ALARM) ? (clock.now / clockHz + 1) * clockHz : Clock.NEVER;
        nextInterrupt.at(requests ? Clock.NEVER : Math.min(nextSecond, nextPeriodAfter(clock.now)));
    }

    /** As on QEMU, periods are flagged only while their interrupt is enabled. */
    private long nextPeriodAfter(long cycle) {
        int rate = cells[STATUS_A] & RATE;
        if (rate == 0 || !has(PERIODIC)) {
            return Clock.NEVER;
        }
        // With this crystal, rates 1 and 2 are rates 8 and 9.
        long period = 1L << ((rate <= 2 ? rate + 7 : rate) - 1);
        return crystal.cyclesFor((crystal.ticksIn(cycle) / period + 1) * period);
    }

    /** The cell after each of these has its alarm. */
    private boolean isAlarm(LocalDateTime time) {
        return IntStream.of(SECONDS, MINUTES, HOURS)
                .allMatch(cell -> cells[cell + 1] >= ANY_TIME || cells[cell + 1] == current(cell, time));
    }

    private LocalDateTime time(long secondsSinceStart) {
        return LocalDateTime.ofEpochSecond((secondsAtStart + secondsSinceStart) & Setting.MAX_WORD, 0, ZoneOffset.UTC);
    }

    private int current(int cell, LocalDateTime time) {
        int hour = time.getHour();
        return switch (cell) {
            case SECONDS -> encode(time.getSecond());
            case MINUTES -> encode(time.getMinute());
            case HOURS -> has(HOURS_24) ? encode(hour) : encode((hour + 11) % 12 + 1) | (hour >= 12 ? AFTERNOON : 0);
            case WEEKDAY -> time.getDayOfWeek().getValue() % 7 + 1;
            case DAY -> encode(time.getDayOfMonth());
            case MONTH -> encode(time.getMonthValue());
            case YEAR -> encode(time.getYear() % 100);
            case CENTURY -> encode(time.getYear() / 100);
            default -> cells[cell];
        };
    }

    /** Fields out of range carry over, so any bytes give some time. */
    private LocalDateTime written() {
        int hour = decode(cells[HOURS] & ~AFTERNOON);
        int year = decode(cells[YEAR]);
        int century = likeQemu ? decode(cells[CENTURY]) : year < 70 ? 20 : 19;
        return LocalDateTime.of(century * 100 + year, 1, 1, 0, 0)
                .plusMonths(decode(cells[MONTH]) - 1)
                .plusDays(decode(cells[DAY]) - 1)
                .plusHours(has(HOURS_24) ? hour : hour % 12 + ((cells[HOURS] & AFTERNOON) != 0 ? 12 : 0))
                .plusMinutes(decode(cells[MINUTES]))
                .plusSeconds(decode(cells[SECONDS]));
    }

    private int encode(int number) {
        return has(BINARY) ? number : number / 10 * 16 + number % 10;
    }

    private int decode(int value) {
        return has(BINARY) ? value & 0xff : (value >> 4 & 0xf) * 10 + (value & 0xf);
    }

    @Override
    public boolean mayInterruptAgainAtOnce() {
        return false;
    }

    @Override
    public String acknowledgement() {
        return "the handler must read the clock's register C";
    }

    @Override
    public String describe() {
        return time(clock.now / clockHz).toString();
    }

    @Override
    public void transfer(State state) {
        state.of(cells);
        secondsAtStart = state.of(secondsAtStart);
        index = Objects.checkIndex(state.of(index), CELLS);
        change.transfer(state);
        if (likeQemu) {
            flaggedUntil = state.of(flaggedUntil);
            nextInterrupt.transfer(state);
        }
    }
}
