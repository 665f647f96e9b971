// A due date is a day, such as 2027-03-14, or an instant. Both are shown in this device's zone.

/** @param {string} due */
export const isAllDay = (due) => due.length === 10;

/** @param {string} due */
export const toDate = (due) => new Date(isAllDay(due) ? `${due}T00:00` : due);

/** @param {Date} date */
const localIso = (date) => new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();

/** @param {string} due */
export const dayOf = (due) => (isAllDay(due) ? due : localIso(new Date(due)).slice(0, 10));

/** @param {string} due */
export const timeOf = (due) => (isAllDay(due) ? "" : localIso(new Date(due)).slice(11, 16));

/**
 * @param {string} day
 * @param {string} time Empty for all day.
 */
export const dueOn = (day, time) => (time ? new Date(`${day}T${time}`).toISOString() : day);

/** @param {number} count */
export function inDays(count) {
  const date = new Date();
  date.setDate(date.getDate() + count);
  return dayOf(date.toISOString());
}

export const today = () => inDays(0);

/** @param {string} due */
export const isOverdue = (due) => (isAllDay(due) ? due < today() : toDate(due) < new Date());

/**
 * A format is slow to make, so it is kept. It gets local times as if they were UTC, as the device's zone may change.
 * @param {Intl.DateTimeFormatOptions} options
 */
const format = (options) => new Intl.DateTimeFormat([], { ...options, timeZone: "UTC" });
const inThisYear = format({ weekday: "short", day: "numeric", month: "short" });
const inOtherYear = format({ weekday: "short", day: "numeric", month: "short", year: "numeric" });
const clock = format({ timeStyle: "short" });

/** @param {string} day */
export function dayName(day) {
  const now = today();
  const near = ["Yesterday", "Today", "Tomorrow"][(Date.parse(day) - Date.parse(now)) / 86_400_000 + 1];
  return near ?? (day.startsWith(now.slice(0, 4)) ? inThisYear : inOtherYear).format(Date.parse(day));
}

/** @param {string} due */
export function dueName(due) {
  const day = dayName(dayOf(due));
  return isAllDay(due) ? day : `${day} ${clock.format(Date.parse(localIso(new Date(due))))}`;
}

/** @param {string} instant */
export function ago(instant) {
  const minutes = Math.floor((Date.now() - Date.parse(instant)) / 60_000);
  return minutes < 1 ? "Just now" : minutes < 60 ? `${minutes} min ago` : dueName(instant);
}
