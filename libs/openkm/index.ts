import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { IdentityModule } from '#libs/identity';
import { JournalModule } from '#libs/journal';
import { MetadataModule } from '#libs/metadata';
import { NoticesModule } from '#libs/notices';
import { PreviewsModule } from '#libs/previews';
import { RepositoryModule } from '#libs/repository';
import { SearchModule } from '#libs/search';
import { Contents } from './contents.js';
import { Conversions } from './conversions.js';
import { Dashboard } from './dashboard.js';
import { FileReader } from './file-reader.js';
import { Histories } from './histories.js';
import { Labels } from './labels.js';
import { MailSender } from './mail-sender.js';
import { Mails } from './mails.js';
import { OkmPaths } from './okm-paths.js';
import { Places } from './places.js';
import { PropertyTexts } from './property-texts.js';
import { OkmSearch } from './search/okm-search.js';
import { StoredSearches } from './search/stored-searches.js';

export { bitsOf, rightsOfBits } from './bits.js';
export { PICTURE_FORMATS } from './conversions.js';
export { DASHBOARD_LENGTH, PERIOD_DAYS, type Dated } from './dashboard.js';
export { beanDate, readDate } from './dates.js';
export { withoutEntities } from './entities.js';
export { exceptionText, OkmException, rethrowAs } from './exceptions.js';
export type { SummedVersion } from './histories.js';
export type { LabelValues } from './labels.js';
export type { MailText } from './mails.js';
export { OkmPaths, PathNotFound } from './okm-paths.js';
export { isBase, isContextFolder, okmPathOf, parseOkmPath, type Context, type OkmPath } from './path-syntax.js';
export { cleanName, kindOf, whenTaken, type Base, type Kind } from './places.js';
export { propertyText, valuesIn } from './property-texts.js';
export { MAX_RESULTS } from './search/okm-search.js';
export { DOMAINS, type QueryParams } from './search/query-params.js';
export type { StoredSearch } from './search/stored-searches.js';
export { Contents, Conversions, Dashboard, Histories, Labels, Mails, MailSender };
export { OkmSearch, Places, PropertyTexts, StoredSearches };

const services = [
  ...[Contents, Conversions, Dashboard, Histories, Labels, Mails, MailSender],
  ...[OkmPaths, OkmSearch, Places, PropertyTexts, StoredSearches],
];

@Module({
  imports: [
    ...[DatastoreModule, IdentityModule, JournalModule, MetadataModule, NoticesModule],
    ...[PreviewsModule, RepositoryModule, SearchModule],
  ],
  providers: [...services, FileReader],
  exports: services,
})
export class OpenKmModule {}
