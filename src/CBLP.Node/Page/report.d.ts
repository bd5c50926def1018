// What the report's own scripts define. They are plain scripts, as a report must work as one file.

declare function showReport(report: Element): Promise<void>;
declare function resetReportView(): void;
declare const Plotly: {purge(chart: Element): void};
