/** Focuses a field whose text was refused, so that nothing goes ahead on the value it had before. */
export function focusInvalidField(scope: ParentNode | null): boolean {
  const field = scope?.querySelector<HTMLElement>('[aria-invalid="true"]');
  field?.focus();
  return Boolean(field);
}
