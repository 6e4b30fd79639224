// Numbers and times as text. Every console shows the same: a decimal point, and UTC.

/** @import {Estimate} from "../gateway/types.js" */

/**
 * @param {number} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/**
 * @param {number} value
 * @param {number} decimals
 */
export function signed(value, decimals) {
  const text = fixed(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

/**
 * At most so many significant digits, without trailing zeros.
 * @param {number} value
 */
export function short(value, digits = 6) {
  return String(Number(value.toPrecision(digits))).replace(/^-/, "−");
}

/**
 * With the prefix that suits it, as in 1.25 MHz.
 * @param {number} value
 * @param {string} unit
 */
export function quantity(value, unit) {
  const size = Math.abs(value);
  const [factor, prefix] = size >= 1e6 ? [1e6, "M"] : size >= 1e3 ? [1e3, "k"] : [1, ""];
  return `${short(value / factor, 4)} ${prefix}${unit}`.trim();
}

/** @param {number} us */
export function offset(us) {
  const size = Math.abs(us);
  return size >= 1e6 ? `${signed(us / 1e6, 3)} s` : size >= 1e3 ? `${signed(us / 1e3, 3)} ms` : `${signed(us, 1)} µs`;
}

/**
 * As many decimals of a kilometre as the interval gives meaning to.
 * @param {Estimate} place
 */
export function decimalsOf(place) {
  const widthKm = place.highKm - place.lowKm;
  return widthKm < 0.2 ? 3 : widthKm < 4 ? 2 : 1;
}

/** @param {Estimate} place */
export function distance(place) {
  return `${fixed(place.distanceKm, decimalsOf(place))} km`;
}

/**
 * Rounded outwards, so that it never looks narrower than it is.
 * @param {Estimate} place
 */
export function interval(place) {
  const decimals = decimalsOf(place);
  /** @param {number} km */
  const steps = (km) => Number((km * 10 ** decimals).toFixed(6));
  const [low, high] = [Math.floor(steps(place.lowKm)), Math.ceil(steps(place.highKm))];
  return `${fixed(low / 10 ** decimals, decimals)} to ${fixed(high / 10 ** decimals, decimals)} km`;
}

/**
 * In metres where that is shorter to read.
 * @param {number} km
 */
export function length(km) {
  return km < 0.9995 ? `${fixed(km * 1000, 0)} m` : `${short(km, 4)} km`;
}

/**
 * @param {string} iso
 * @param {0 | 3} [decimals] of a second
 */
export function utc(iso, decimals = 0) {
  return new Date(iso)
    .toISOString()
    .replace("T", " ")
    .slice(0, decimals ? -1 : -5);
}

/**
 * The same moment on this computer's clock, or null if that shows UTC.
 * @param {string} iso
 */
export function localTime(iso) {
  const time = new Date(iso);
  const minutes = -time.getTimezoneOffset();
  const zone = `${minutes < 0 ? "−" : "+"}${new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)}`;
  return minutes === 0 ? null : `${utc(new Date(time.getTime() + minutes * 60_000).toISOString())} local (${zone})`;
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * POLE_TO_POLE or line-mode-voltage as plain words.
 * @param {string} constant
 */
export function words(constant) {
  return capital(constant.toLowerCase().replace(/[_-]/g, " "));
}
