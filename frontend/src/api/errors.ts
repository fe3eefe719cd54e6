export interface Fault {
  message: string;
  line?: number | null;
  element?: string | null;
}

/** A problem document from the server. Status 0 means that the server was not reached. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly faults: Fault[] = [],
  ) {
    super(message);
  }

  /** Whether asking again later may succeed. */
  get passing(): boolean {
    return [0, 502, 503, 504].includes(this.status);
  }
}

export function problemError(body: unknown, response: Response): ApiError {
  const problem = (body && typeof body === "object" ? body : {}) as Record<string, unknown>;
  const text = [problem.detail, problem.title].find((value) => typeof value === "string");
  const faults = Array.isArray(problem.faults) ? (problem.faults as Fault[]) : [];
  return new ApiError(text ?? `The server answered with status ${response.status}.`, response.status, faults);
}
