import type { components } from "./schema";

export type Schemas = components["schemas"];

export type Network = Schemas["NetworkView"];
export type Drawing = Schemas["Drawing"];
export type Catalog = Schemas["CatalogView"];
export type Job = Schemas["JobView"];
export type JobSummary = Schemas["JobSummary"];
export type Sweep = Schemas["SweepView"];

export type Criteria = Schemas["Criteria"];
export type Case = Schemas["Case"];
export type PipeRule = Schemas["PipeRule"];
export type Size = Schemas["Size"];
export type Action = NonNullable<PipeRule["action"]>;
export type Reason = Schemas["Reason"];

export type Assessment = Schemas["Assessment"];
export type PipeResult = Schemas["PipeResult"];
export type JunctionResult = Schemas["JunctionResult"];
export type VelocityStatus = PipeResult["velocity_status"];
export type Stage = Schemas["ProgressEvent"]["stage"];
export type HeadLossFormula = NonNullable<Schemas["Options"]["head_loss"]>;
