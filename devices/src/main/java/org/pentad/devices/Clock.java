package org.pentad.devices;

import java.util.ArrayList;
import java.util.List;

/** Guest time, which is the cycle count, and the events that devices have booked in it. */
public final class Clock implements Stateful {
    public static final long NEVER = Long.MAX_VALUE;

    /** The number of the cycle that is running; between cycles, of the one that has just ended. */
    public long now;

    /** The core runs until this cycle has ended: the one number that its loop checks. */
    public long deadline;

    private final List<Event> events = new ArrayList<>();

    /** Something that a device does between two cycles. It is booked for one time at most. */
    public final class Event implements Stateful {
        private final Runnable action;
        private long due = NEVER;

        private Event(Runnable action) {
            this.action = action;
        }

        /** Books it for the end of that cycle, in place of any earlier booking. */
        public void at(long cycle) {
            due = cycle;
            deadline = Math.min(deadline, cycle);
        }

        public void cancel() {
            due = NEVER;
        }

        public boolean isBooked() {
            return due != NEVER;
        }

        /** The device that owns the event calls this from its own {@code transfer}. */
        @Override
        public void transfer(State state) {
            due = state.of(due);
        }
    }

    public Event newEvent(Runnable action) {
        Event event = new Event(action);
        events.add(event);
        return event;
    }

    public long nextEvent() {
        long next = NEVER;
        for (int i = 0; i < events.size(); i++) {
            next = Math.min(next, events.get(i).due);
        }
        return next;
    }

    /** Returns whether any event was due. */
    public boolean fireDueEvents() {
        boolean fired = false;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (event.due <= now) {
                event.due = NEVER;
                event.action.run();
                fired = true;
            }
        }
        return fired;
    }

    /** Makes the core return to its caller before it starts another cycle. */
    public void pause() {
        deadline = now;
    }

    @Override
    public void transfer(State state) {
        now = state.of(now);
    }
}
