export { CommandsInspector, type CommandsInspectorProps } from "./commands_inspector.tsx";
export { InstancesInspector, type InstancesInspectorProps } from "./instances_inspector.tsx";
