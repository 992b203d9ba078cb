/** The whole output for one file. */
export const formatAll = (format, source, reports) =>
  reports.map((report) => format.add(source, report)).join('') + format.end();
